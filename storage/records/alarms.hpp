#pragma once
// The alarms that hold now, and the state that decides on the next.

#include <vector>

#include "scheduler/condition/watch.hpp"
#include "scheduler/orders/order.hpp"
#include "storage/db/database.hpp"

namespace zerk {

struct StandingAlarm {
  AlarmKind kind = AlarmKind::too_hot;
  Signal signal = Signal::temp;
  Time since;
  std::string detail;
};

/// The owner is a subject's id as text, or "store:" and the id of a store.
std::vector<StandingAlarm> alarms_of(const Database& db, std::string_view owner);
void save_alarm(Database& db, std::string_view owner, SubjectId subject, const StandingAlarm& alarm);
void remove_alarm(Database& db, std::string_view owner, const StandingAlarm& alarm);
/// Those of an owner's that were found through this subject.
void remove_alarms_of_subject(Database& db, std::string_view owner, SubjectId subject);

Watch load_watch(const Database& db, SubjectId subject);
void save_watch(Database& db, SubjectId subject, const Watch& watch);

}  // namespace zerk
