#pragma once

#include <vector>

#include "scheduler/condition/alarm.hpp"
#include "scheduler/core/units.hpp"
#include "scheduler/core/zone.hpp"
#include "scheduler/methods/assessment.hpp"
#include "scheduler/orders/due_status.hpp"

namespace zerk {

struct Spare {
  SubjectId id = 0;
  std::string lot;
  std::string store;
  std::optional<Time> packed;
  std::string bearing;
  /// How many to take from the lot.
  int count = 1;
};

/// What the store has for one replacement.
struct Spares {
  int needed = 1;
  /// Oldest first. They may be too few.
  std::vector<Spare> fitting;
  /// Where they are: a lot of the right size that does not quite fit, and how it differs.
  std::optional<Spare> near_match;
  std::vector<std::string> differences;

  int missing() const;
};

/// What an order must mention beyond the row itself.
struct Circumstances {
  int greasings_done = 0;
  /// Why the old grease must be purged; empty where it need not be.
  std::string purge_note;
  /// The points that share the sump, as "asset point".
  std::vector<std::string> sump_points;
  /// The most oil that any row of the sump states.
  std::optional<double> sump_oil_l;
  Spares spares;
  /// For a replacement: the mounting card's figures.
  std::string mounting;
  /// The point runs in oil.
  bool oiled = false;
  /// For a greasing: the point's inspection that is open or put off, and else its last since the last greasing.
  std::optional<Order> inspection;
  std::optional<Service> last_inspection;
  Units units = Units::metric;
};

/// Where, with what, how much and how. The reason and the priority are the caller's.
Briefing brief(const Point& point, const Assessment& assessment, TaskKind task, const Circumstances& circumstances,
               Time now, const Zone& zone);
Briefing brief(const Lot& lot, double in_stock, const Assessment& assessment, TaskKind task);
/// Empty for `any`.
std::string_view instruction_for(MachineState state);
/// The end of a sentence.
std::string_view advice_once_expired(const Assessment& lot);

/// Why now, in a sentence or two that a planner can check.
std::string reason_for(const DueStatus& status, Time now, const Zone& zone);
std::string reason_for(const Alarm& alarm, const Zone& zone, Units units);

}  // namespace zerk
