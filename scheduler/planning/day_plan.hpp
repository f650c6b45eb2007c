// Gives each job its day. The due date never moves to suit the calendar.
#pragma once

#include "scheduler/planning/calendar.hpp"
#include "scheduler/planning/shutdown.hpp"

namespace zerk {

struct Visit;

/// What days are chosen by.
struct PlanningFacts {
  Time now;
  const Zone& zone;
  const WorkCalendar& calendar;
  /// Those that have not ended, soonest first.
  std::vector<Shutdown> shutdowns;

  Day today = zone.day_of(now);
  /// The first on which work can still be done.
  Day first_day = calendar.working_day_from(today);

  /// The last working day before then, or else the first that is left.
  Day day_for(Time due) const { return std::max(first_day, calendar.last_day_before(zone.to_local(due))); }
  /// Work that was not done on its day is carried on. Empty for a job that is not released.
  std::optional<Day> released_day(const PlannedJob& job) const;
  bool is_late(Day day, Time due) const { return due < now || zone.to_local(due) < day + work_begins; }
  /// A daily job is not late for skipping the weekend.
  bool is_late(const Visit& visit) const;
  /// Work that is due later gets a later day than this, unless a release or a shutdown takes it.
  Time due_by(Day last) const;
  /// Which jobs a plan up to that day has to look at.
  JobChoice jobs_until(Day last) const;
};

enum class WhyThatDay : std::uint8_t { due, working_day, with_machine, late, released, put_off, shutdown, repeat };
constexpr auto names_of(WhyThatDay) {
  return words("due", "working_day", "with_machine", "late", "released", "put_off", "shutdown", "repeat");
}

/// One job on one day.
struct Visit {
  const PlannedJob* job = nullptr;
  Day day;
  WhyThatDay why = WhyThatDay::due;
  /// The job's own, but for a repeat.
  Time due;

  bool is_repeat() const { return why == WhyThatDay::repeat; }
  /// Whether it is for the job's open order.
  bool has_order() const { return job->order && !is_repeat(); }
  /// Null for one that has its order, or is not released.
  const Booking* booking() const;
  bool is_released() const { return why == WhyThatDay::released || booking() != nullptr; }
  std::string_view assignee() const;
  /// Work that comes round within hours is done several times that day.
  double minutes() const;
};

/// Each dated job's next visit, whenever that is, and its repeats within some days. They point into `jobs`.
std::vector<Visit> plan_days(std::span<const PlannedJob> jobs, Days repeats, const PlanningFacts& facts);

}  // namespace zerk
