#pragma once
// Due work, grouped so that one person with one grease gun can walk it.

#include <compare>
#include <map>
#include <vector>

#include "scheduler/planning/job.hpp"

namespace zerk {

/// A neighbour is pulled in this long before it is due, or this share of its interval before, whichever is less. Any
/// earlier, and the walk that is saved would cost too much grease.
inline constexpr Duration pulled_in_within = 14 * one_day;
inline constexpr double pulled_in_share = 0.25;

struct RoundKey {
  std::string crew, place, lubricant;

  auto operator<=>(const RoundKey&) const = default;
};
inline RoundKey round_of(const PlannedJob& job) { return {job.crew, job.place(), job.lubricant}; }

/// An open order that is not deferred, or lubrication that is nearly due at a point whose place is known.
bool is_stop(const PlannedJob& job, Time now);
inline bool is_overdue(const PlannedJob& job, Time now) { return job.order && now > job.planned(); }

struct Round {
  RoundKey key;
  std::int64_t orders = 0, nearly_due = 0, overdue = 0;
  /// The highest and the earliest of its orders'.
  Priority priority = Priority::low;
  Time due = latest;
  double quantity_g = 0;
  double minutes = 0;
};

class Rounds {
 public:
  explicit Rounds(Time now) : now_(now) {}

  void add(const PlannedJob& job);
  /// Those that have an order, most pressing first.
  std::vector<Round> all() const;

 private:
  Time now_;
  std::map<RoundKey, Round> rounds_;
};

/// By `route_order`, then area, asset and point, in which P-9 comes before P-10. An inspection comes first at its
/// point.
void put_in_walking_order(std::vector<PlannedJob>& stops);

}  // namespace zerk
