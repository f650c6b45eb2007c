#pragma once

#include <optional>
#include <vector>

#include "scheduler/life/history.hpp"

namespace zerk {

/// One life: what uses it up, from when, and how much of that it lasts.
struct Life {
  double Usage::* measure = &Usage::service;
  Time start;
  /// 1 for a measure that is a share of the life already; the interval for running hours.
  Dated<double> limit{1};
  /// The share of a normal interval that this one may last: less than 1 after greases that do not mix.
  double allowance = 1;

  /// The share that a whole part uses, whether or not it lies after the start.
  double used_in(const Part& part) const { return part.usage.*measure / limit.at(part.span.from) / allowance; }
};

/// How far a life has gone. It is due at 1.
struct Progress {
  double used = 0;
  double per_hour = 0;  ///< The recent rate, by the calendar.
  std::optional<Time> reached_one;
  double run_h = 0;     ///< Since its start.
  double measured = 0;  ///< The share of that time for which a reading was in force.
  /// The rate is that of the last day, since the duty has become much harder.
  bool at_last_days_rate = false;
};

/// Adds up one life. It remembers its sum at the places from which the next readings are likely to go on, so a call
/// costs only the readings that came since. The answer is what a new tracker would give, but for rounding.
class Tracker {
 public:
  explicit Tracker(Life life) : life_(std::move(life)) {}

  const Life& life() const { return life_; }
  Progress progress_at(Time now, const Machine& machine, const History& history, const LifePolicy& policy);

  /// Call it when a reading alters the past from `time` on.
  void changed_from(Time time);
  /// Whether progress_at() can go on from its sum rather than start again.
  bool warm(Time now) const { return !tallies_.empty() && day_ == start_of_day(now); }
  /// The whole days that it goes through when it starts again.
  Span days_summed(Time now, const LifePolicy& policy) const;

 private:
  struct Tally {
    Time until;
    double used = 0;
    Time reached_one = latest;
    double run_h = 0, measured_h = 0;
    /// The measure since midnight, for the forecast.
    double today = 0;

    void add(const Part& part, const Life& life);
  };

  void sum_whole_days(Time now, const Machine& machine, const History& history, const LifePolicy& policy);
  Tally add_today(Time now, const Machine& machine, const History& history);

  Life life_;
  Time day_;
  /// In order of time, from the day's start on.
  std::vector<Tally> tallies_;
  /// The measure on the first of the forecast's days, which slides out of its window, and on the whole days after it.
  double oldest_day_ = 0;
  double later_days_ = 0;
  /// The measure on each of the last two whole days, and on the harder of yesterday and today a week ago.
  double yesterday_ = 0;
  double day_before_ = 0;
  double week_ago_ = 0;
};

}  // namespace zerk
