#pragma once

#include "daemon/plant/plant.hpp"

namespace zerk {

/// Under what name its alarms are stored: a store's lots share theirs.
std::string alarm_owner(const Tracked& tracked);

/// Watches the readings that came since the last call, in memory alone. True where an alarm has tripped.
bool watch_readings(Plant& plant, Tracked& tracked);

/// Stores the watch and the alarms that hold, and raises an inspection for those that tripped. Returns when a sensor
/// will count as silent if nothing more is heard.
Time settle_alarms(Plant& plant, Tracked& tracked, Time now);

}  // namespace zerk
