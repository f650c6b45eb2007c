#pragma once

#include <optional>
#include <vector>

#include "scheduler/life/amendment.hpp"
#include "scheduler/life/history.hpp"

namespace zerk {

/// Where a point's lives count from.
struct Clocks {
  Time serviced;
  /// The share of a normal interval that this one may last: less than 1 after greases that do not mix.
  double allowance = 1;
  /// Empty where fatigue is not counted.
  std::optional<Time> installed;
};

/// How far one life has gone. It is due at 1.
struct Progress {
  double used = 0;
  double per_hour = 0;  ///< The recent rate, by the calendar.
  std::optional<Time> reached_one;
};

struct Wear {
  Progress service;
  Progress fatigue;
  double run_h = 0;     ///< Since the last service.
  double measured = 0;  ///< The share of that time for which a reading was in force.
  double run_h_installed = 0;
};

/// Adds up one point's life. It remembers its sum at the places from which the next readings are likely to go on,
/// so a call costs only the readings that came since; the answer is always what a new tracker would give.
class Tracker {
 public:
  Wear wear_at(Time now, const Machine& machine, const Clocks& clocks, History& history, const LifePolicy& policy);

  /// Call it when a reading alters the past from `time` on. For changed clocks or a changed row, use a new tracker.
  void changed_from(Time time);
  /// In place of that, for late readings. The amendment must not reach across any of cuts().
  void amend(const Amendment& amendment, const Clocks& clocks, const LifePolicy& policy);
  std::vector<Time> cuts(const Clocks& clocks) const;
  /// The end of the time that it has summed, and the midnight before that. Both are `earliest` where there is none.
  Time summed_until() const { return tallies_.empty() ? earliest : tallies_.back().until; }
  Time settled_until() const { return tallies_.empty() ? earliest : day_; }
  /// Whether wear_at() can go on from its sum rather than start again.
  bool warm(Time now) const { return !tallies_.empty() && day_ == start_of_day(now); }

 private:
  struct Life {
    double used = 0;
    Time reached_one = latest;

    void advance(Span span, Time start, double used_in_span);
    Progress progress(double per_hour) const;
  };
  struct Tally {
    Time until;
    Life service, fatigue;
    double run_h = 0, measured_h = 0, run_h_installed = 0;
    WearRates today;

    void add(Span span, const Usage& usage, const Clocks& clocks);
  };

  void settle(Time day, const Machine& machine, const Clocks& clocks, History& history, const LifePolicy& policy);

  Tally add_today(Time now, const Machine& machine, const Clocks& clocks, History& history);

  Time day_;
  /// In order of time, from the day's start on.
  std::vector<Tally> tallies_;
  /// Life used on the first of the forecast's days, which slides out of its window, and on the whole days after it.
  WearRates oldest_day_;
  WearRates later_days_;
};

}  // namespace zerk
