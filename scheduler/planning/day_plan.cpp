#include "scheduler/planning/day_plan.hpp"

#include <cmath>
#include <tuple>
#include <unordered_map>

namespace zerk {
namespace {

using std::chrono::days;

/// The calendar as one job has it.
class JobCalendar {
 public:
  JobCalendar(const PlannedJob& job, const PlanningFacts& facts) : job_(job), facts_(facts) {}

  bool is_working(Day day) const {
    const auto stops_it_all_day = [&](const Shutdown& stop) {
      const LocalTime begins = day + work_begins, ends = day + work_ends;
      return stop.covers(job_.area) && facts_.zone.to_local(stop.span.from) <= begins &&
             facts_.zone.to_local(stop.span.to) >= ends;
    };
    return facts_.calendar.is_working(day) &&
           (!job_.needs_running || std::ranges::none_of(facts_.shutdowns, stops_it_all_day));
  }

  /// The last working day before then, unless that lies before `from`.
  Day day_for(LocalTime due, Day from) const {
    Day day = facts_.calendar.last_day_before(due);
    while (day >= from && !is_working(day)) --day;
    for (day = std::max(day, from); !is_working(day);) ++day;
    return day;
  }

 private:
  static constexpr Duration work_ends = std::chrono::hours(18);
  const PlannedJob& job_;
  const PlanningFacts& facts_;
};

Visit visit_by_due_date(const PlannedJob& job, const PlanningFacts& facts) {
  const JobCalendar calendar(job, facts);
  const Day due_day = facts.zone.day_of(job.due), done = facts.zone.day_of(job.since);
  // A daily job that was done on Friday is not wanted again on Friday for Saturday.
  Day day =
      calendar.day_for(facts.zone.to_local(job.due), std::max(facts.today, due_day > done ? done + days(1) : done));
  if (job.order && job.order->priority == Priority::urgent) day = facts.first_day;
  if (facts.is_late(day, job.due)) return {&job, day, WhyThatDay::late, job.due};
  return {&job, day, calendar.is_working(due_day) ? WhyThatDay::due : WhyThatDay::working_day, job.due};
}

/// A released week stays as it was printed when work is done some hours early or late. So a booking from `first` on
/// gives the day, unless it opens over `slack` after the work is due.
std::optional<Day> booked_day(const PlannedJob& job, Day first, Time due, Duration slack) {
  const std::span later(std::ranges::lower_bound(job.bookings, first, {}, &Booking::day), job.bookings.end());
  const Booking* booking = booking_for(later, job.since, due, job.cycle_h.value_or(0));
  return booking != nullptr && booking->opens <= due + slack ? std::optional(booking->day) : std::nullopt;
}

Visit next_visit(const PlannedJob& job, const PlanningFacts& facts) {
  if (const auto day = facts.released_day(job)) return {&job, *day, WhyThatDay::released, job.due};
  Visit visit = visit_by_due_date(job, facts);
  const bool put_off = job.not_before > facts.now;
  const Day back = put_off ? facts.zone.day_of(job.not_before) : facts.today;
  if (const auto at = stop_for(job, facts.shutdowns, facts.now); at && at->collects) {
    visit = {&job, std::max(facts.zone.day_of(at->stop->span.from), back), WhyThatDay::shutdown, job.due};
  } else {
    visit.day = std::max(visit.day, facts.calendar.working_day_from(back));
  }
  if (put_off) visit.why = WhyThatDay::put_off;
  if (!job.order)
    visit.day = booked_day(job, back, std::max(job.due, facts.zone.start_of(visit.day)), {}).value_or(visit.day);
  return visit;
}

/// Any earlier, and the walk that is saved would cost too much lubricant.
bool may_come_early(const Visit& visit, Day day, const PlanningFacts& facts) {
  const PlannedJob& job = *visit.job;
  if (visit.why != WhyThatDay::due && visit.why != WhyThatDay::working_day) return false;
  if (visit.is_released() || day <= facts.zone.day_of(job.since) || !JobCalendar(job, facts).is_working(day))
    return false;
  return !job.cycle_h || visit.day - day <= std::chrono::ceil<days>(from_hours(*job.cycle_h / 2));
}

/// One crew's work on one machine in one week goes on the earliest of its days.
void visit_machines_once(std::vector<Visit>& visits, const PlanningFacts& facts) {
  if (visits.size() < 2) return;
  const auto trip_of = [](const Visit* visit) {
    return std::tuple(monday_of(visit->day), visit->job->needs_stop, std::string_view(visit->job->crew));
  };
  std::unordered_map<std::string_view, std::vector<Visit*>> by_machine(visits.size());
  for (Visit& visit : visits) by_machine[visit.job->asset].push_back(&visit);
  for (auto& [asset, own] : by_machine) {
    std::ranges::sort(own, {}, [&](const Visit* visit) { return std::pair(trip_of(visit), visit->day); });
    const Visit* first = own.front();
    for (Visit* visit : own) {
      if (trip_of(visit) != trip_of(first)) first = visit;
      if (visit->day == first->day || !may_come_early(*visit, first->day, facts)) continue;
      visit->day = first->day;
      visit->why = WhyThatDay::with_machine;
    }
  }
}

/// Work that is due after `beyond` is planned after those days.
void add_repeats(const Visit first, Days within, LocalTime beyond, const PlanningFacts& facts,
                 std::vector<Visit>& visits) {
  if (!first.job->cycle_h) return;
  const Duration cycle = from_hours(*first.job->cycle_h);
  for (Day day = first.day; day < within.last;) {
    const LocalTime due = day + std::chrono::hours(12) + cycle;
    if (due > beyond) return;
    const Day next = day + days(1);
    day = booked_day(*first.job, next, facts.zone.to_utc(due), one_day)
              .value_or(JobCalendar(*first.job, facts).day_for(due, next));
    if (within.holds(day))
      visits.push_back({first.job, day, WhyThatDay::repeat, std::max(facts.zone.to_utc(due), facts.zone.end_of(day))});
  }
}

}  // namespace

std::optional<Day> PlanningFacts::released_day(const PlannedJob& job) const {
  if (!job.order || !job.order->planned) return std::nullopt;
  return *job.order->planned < today ? first_day : *job.order->planned;
}

bool PlanningFacts::is_late(const Visit& visit) const { return !visit.is_repeat() && is_late(visit.day, visit.due); }

Time PlanningFacts::due_by(Day last) const {
  Day resumes = calendar.working_day_from(last + days(1));
  // Work that needs its machine running is done before a shutdown, if it falls due during it.
  for (const Shutdown& stop : shutdowns) {
    if (zone.day_of(stop.span.from) <= resumes)
      resumes = std::max(resumes, calendar.working_day_from(zone.day_of(stop.span.to) + days(1)));
  }
  return zone.to_utc(resumes + work_begins);
}

JobChoice PlanningFacts::jobs_until(Day last) const {
  const Time end = due_by(last);
  return {.due_by = end,
          .with_all_orders = true,
          .with_stopped_work = !shutdowns.empty() && shutdowns.front().span.from < end,
          .as_of = now};
}

const Booking* Visit::booking() const {
  const auto found = std::ranges::find(job->bookings, day, &Booking::day);
  return has_order() || found == job->bookings.end() || job->since > found->opens ? nullptr : &*found;
}

std::string_view Visit::assignee() const {
  if (has_order()) return job->order->assignee;
  const Booking* booked = booking();
  return booked != nullptr ? booked->assignee : std::string_view();
}

double Visit::minutes() const {
  return job->minutes * std::clamp(std::round(24 / job->cycle_h.value_or(24)), 1.0, 24.0);
}

std::vector<Visit> plan_days(std::span<const PlannedJob> jobs, Days repeats, const PlanningFacts& facts) {
  std::vector<Visit> visits;
  for (const PlannedJob& job : jobs) {
    if (job.planned() < latest) visits.push_back(next_visit(job, facts));
  }
  visit_machines_once(visits, facts);
  const LocalTime beyond = facts.zone.to_local(facts.due_by(repeats.last));
  for (std::size_t i = visits.size(); i-- > 0;) add_repeats(visits[i], repeats, beyond, facts, visits);
  return visits;
}

}  // namespace zerk
