#include "daemon/planning/plan.hpp"

#include "scheduler/core/folding.hpp"
#include "scheduler/core/text.hpp"
#include "storage/lists/jobs.hpp"
#include "storage/records/shutdowns.hpp"

namespace zerk {

PlanningFacts planning_facts(const Database& db, const SiteRules& rules, Time now) {
  return {now, rules.zone, rules.calendar, shutdowns_ending_after(db, now)};
}

DayPlan plan_for(const Database& db, const PlanningFacts& facts, Days days, const std::optional<std::string>& crew,
                 JobDetail detail) {
  JobChoice choice = facts.jobs_until(days.last);
  choice.crew = crew;
  choice.detail = detail;
  DayPlan plan(days.last < facts.today ? std::vector<PlannedJob>() : jobs_ahead(db, choice), days, facts);
  std::erase_if(plan.visits, [&](const Visit& visit) { return !days.holds(visit.day); });
  return plan;
}

Result<Days> chosen_week(std::optional<Day> day, const PlanningFacts& facts) {
  if (day > facts.today + std::chrono::days(366)) return refuse("{} is over a year away", iso_date(*day));
  return week_of(day.value_or(facts.first_day));
}

WeekSums week_sums(const Database& db, const DayPlan& plan, Days week, const PlanningFacts& facts,
                   const std::vector<Crew>& crews) {
  WeekSums sums = sum_week(plan.visits, facts);
  for (Day day = week.first; day <= std::min(week.last, facts.today); ++day) {
    for (const auto& [crew, done] : labour_done(db, facts.zone.span_of(day)))
      sums.crews[crew].done.at(static_cast<std::size_t>(weekday_of(day))) = done;
  }
  for (const Crew& crew : crews) {
    const auto is_it = [&](const auto& entry) { return find_crew(crews, entry.first) == &crew; };
    if (std::ranges::none_of(sums.crews, is_it)) sums.crews[crew.name];
  }
  return sums;
}

std::optional<double> available_hours(const SiteRules& rules, std::string_view crew, Days days) {
  const Crew* known = find_crew(rules.crews, crew);
  if (known == nullptr || !known->hours_per_day) return std::nullopt;
  double hours = 0;
  for (Day day = days.first; day <= days.last; ++day)
    hours += rules.calendar.is_working(day) ? *known->hours_per_day : 0;
  return hours;
}

std::vector<PlannedJob> work_for_shutdowns(const Database& db, const PlanningFacts& facts) {
  if (facts.shutdowns.empty()) return {};
  const Time last_end =
      std::ranges::max(facts.shutdowns, {}, [](const Shutdown& stop) { return stop.span.to; }).span.to;
  return jobs_ahead(db, {.due_by = last_end + last_stop_collects, .with_all_orders = true, .only_stopped_work = true});
}

std::vector<PlannedJob> work_on_stopped_machines(const Database& db, const PlanningFacts& facts) {
  if (stopped_assets(db, facts.now).empty()) return {};
  auto jobs = jobs_ahead(
      db,
      {.due_by = facts.now + pulled_in_within, .with_all_orders = true, .only_stopped_work = true, .as_of = facts.now});
  std::erase_if(jobs, [&](const PlannedJob& job) { return !job.stopped_now || !is_stop(job, facts.now); });
  return jobs;
}

std::int64_t count_will_not_last(const Database& db, const PlanningFacts& facts) {
  if (facts.shutdowns.empty()) return 0;
  std::int64_t count = 0;
  const JobChoice choice{
      .due_by = facts.shutdowns.back().span.from, .only_stopped_work = true, .detail = JobDetail::days};
  visit_jobs(db, choice, [&](const PlannedJob& job) {
    const auto at = stop_for(job, facts.shutdowns, facts.now);
    count += at && at->outlook == StopOutlook::will_not_last ? 1 : 0;
  });
  return count;
}

Result<std::string> name_in_use(std::string_view what, std::string_view typed, const std::vector<std::string>& names) {
  auto found = std::ranges::find(names, typed);
  if (found == names.end()) found = std::ranges::find(names, case_folded(trim(typed)), case_folded);
  if (found != names.end()) return *found;
  return refuse("the register has no {} {}{}", what, quote(typed),
                names.empty() ? "" : "; it has " + printable(join(names, ", "), 400));
}

}  // namespace zerk
