// Releasing work gives it its order now, and fixes its day.
#pragma once

#include "daemon/planning/plan.hpp"
#include "daemon/state/act.hpp"
#include "daemon/state/transactor.hpp"

namespace zerk {

/// What a planner does to the work besides.
struct Handover {
  /// Move it to this day.
  std::optional<Day> day;
  /// Empty takes the assignment away.
  std::optional<std::string> assignee;
};

Result<void> check_handover(const Handover& handover, const PlanningFacts& facts, const Act& act);

struct Released {
  std::int64_t raised = 0, changed = 0;
  /// Of both, those whose day begins after they are due.
  std::int64_t late = 0;
  /// Left alone, since they are skipped or deferred.
  std::int64_t put_off = 0;
};

/// The visit may be out of date by now: work that has been done or put off since is left alone.
void release_visit(WriteTx& tx, const Visit& visit, const Handover& handover, const Act& act, Released& counts);

/// In many transactions, so that readings are not held up. Repeating it is harmless.
Released release_visits(Transactor& site, std::span<const Visit> visits, const Handover& handover, const Act& act);

/// The visits of all that falls due by then. The crew and the place, a route or else an area, are as they were typed.
Result<DayPlan> plan_until(const Database& db, const PlanningFacts& facts, Time until, const std::string& crew,
                           const std::string& place);

}  // namespace zerk
