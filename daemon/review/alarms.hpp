#pragma once

#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// Watches the readings that came since the last call, in memory alone. True where an alarm has tripped.
bool watch_readings(const ReadTx& tx, TrackedPoint& point);

/// Stores the watch and the alarms that hold, and raises an inspection for those that tripped. Returns when a sensor
/// will count as silent if nothing more is heard.
Time settle_alarms(WriteTx& tx, TrackedPoint& point, Time now);

}  // namespace zerk
