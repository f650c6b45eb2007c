#pragma once

#include <vector>

#include "scheduler/condition/alarm.hpp"
#include "scheduler/core/zone.hpp"
#include "scheduler/methods/assessment.hpp"
#include "scheduler/orders/due_status.hpp"

namespace zerk {

struct Spare {
  SubjectId id = 0;
  std::string lot;
  std::string store;
  std::optional<Time> packed;
};

/// What an order must mention beyond the row itself.
struct Circumstances {
  int greasings_done = 0;
  /// Why the old grease must be purged; empty where it need not be.
  std::string purge_note;
  /// The points that share the sump, as "asset point".
  std::vector<std::string> sump_points;
  std::optional<Spare> spare;
};

/// Where, with what, how much and how. The reason and the priority are the caller's.
Briefing brief(const Point& point, const Assessment& assessment, TaskKind task, const Circumstances& circumstances,
               const Zone& zone);
Briefing brief(const Lot& lot, const Assessment& assessment, TaskKind task);
/// The end of a sentence.
std::string_view advice_once_expired(const Assessment& lot);

/// Why now, in a sentence or two that a planner can check.
std::string reason_for(const DueStatus& status, Time now, const Zone& zone);
std::string reason_for(const Alarm& alarm, const Zone& zone);

}  // namespace zerk
