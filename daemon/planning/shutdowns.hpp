#pragma once

#include "daemon/planning/release.hpp"

namespace zerk {

/// The area is as it was typed.
Result<Shutdown> add_shutdown(WriteTx& tx, Shutdown stop, const Act& act);
/// Orders that were released for it or deferred to it move by as many days as its start does, but stay within it.
Result<void> move_shutdown(WriteTx& tx, std::int64_t id, Span span, const Act& act);
/// Orders that were released for it lose their day, and are withdrawn where they are not due.
Result<void> remove_shutdown(WriteTx& tx, std::int64_t id, const Act& act);
Result<const Shutdown*> find_shutdown(const PlanningFacts& facts, std::int64_t id);

struct StopJob {
  const PlannedJob* job = nullptr;
  StopForJob at;
  /// The stop collects it, but it has no day yet, or one after the stop.
  bool to_release = false;
};

/// Of some jobs, those that the stop collects or that will not last until it, soonest due first.
std::vector<StopJob> work_of(const Shutdown& stop, std::span<const PlannedJob> jobs, const PlanningFacts& facts);

struct StopSums {
  /// Of the work that it collects.
  Labour labour;
  std::int64_t unreleased = 0;
  std::int64_t will_not_last = 0;
};
StopSums sum_stop(std::span<const StopJob> work);

}  // namespace zerk
