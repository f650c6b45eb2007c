// Due work, grouped so that one person with one grease gun can walk it.
#pragma once

#include <compare>
#include <set>
#include <unordered_map>
#include <vector>

#include "scheduler/planning/day_plan.hpp"

namespace zerk {

/// A neighbour is pulled in this long before it is due, or this share of its interval before, whichever is less. Any
/// earlier, and the walk that is saved would cost too much grease.
inline constexpr Duration pulled_in_within = 14 * one_day;
inline constexpr double pulled_in_share = 0.25;
/// A machine that has stopped may not stop again for long.
inline constexpr double pulled_in_share_at_a_stop = 0.5;

struct RoundKey {
  /// Empty for the round of the work that is not released.
  std::optional<Day> day;
  std::string crew, place, lubricant;
  /// Its work needs the machine stopped.
  bool stopped = false;
  auto operator<=>(const RoundKey&) const = default;
};

struct RoundKeyHash {
  std::size_t operator()(const RoundKey& key) const;
};
/// A large plant has thousands of rounds in a week.
template <class Sums>
using ByRound = std::unordered_map<RoundKey, Sums, RoundKeyHash>;

inline RoundKey round_of(const PlannedJob& job, std::optional<Day> day) {
  return {day, job.crew, job.place(), job.lubricant, job.needs_stop};
}

/// An open order that is not deferred, lubrication that is nearly due at a point whose place is known, or any work that
/// is nearly due and waits for the stop that its machine is now making.
bool is_stop(const PlannedJob& job, Time now);
inline bool is_overdue(const PlannedJob& job, Time now) { return job.order && now > job.planned(); }

/// In walking order. A day's round has only released work, and one of a day that has passed keeps what was left undone.
std::vector<Visit> stops_of(const RoundKey& round, std::span<const PlannedJob> jobs, const PlanningFacts& facts);

struct Round {
  RoundKey key;
  std::int64_t orders = 0, nearly_due = 0, overdue = 0, stopped_now = 0;
  /// The highest and the earliest of its orders'.
  Priority priority = Priority::low;
  Time due = latest;
  double quantity_g = 0;
  double minutes = 0;
  std::set<std::string> assignees;
};

class Rounds {
 public:
  /// With an assignee, case folded, only that person's stops count.
  Rounds(const PlanningFacts& facts, std::optional<std::string> assignee)
      : facts_(facts), assignee_(std::move(assignee)) {}
  void add(const PlannedJob& job);
  /// Those that have an order, released work or a machine that is stopped now, most pressing first.
  std::vector<Round> all() const;

 private:
  const PlanningFacts& facts_;
  std::optional<std::string> assignee_;
  ByRound<Round> rounds_;
};

/// By `route_order`, then area, asset and point, in which P-9 comes before P-10. An inspection comes first at its
/// point.
void put_in_walking_order(std::vector<Visit>& stops);

}  // namespace zerk
