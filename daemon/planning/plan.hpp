// Reads the plan from the stored schedule, so that any connection to the database will do.
#pragma once

#include "config/site_rules.hpp"
#include "scheduler/planning/week.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// The rules must outlast the result.
PlanningFacts planning_facts(const Database& db, const SiteRules& rules, Time now);

/// Some jobs with their visits. It can be moved, but a copy's visits would point to the original's jobs.
struct DayPlan {
  DayPlan(std::vector<PlannedJob> chosen, Days repeats, const PlanningFacts& facts)
      : jobs(std::move(chosen)), visits(plan_days(jobs, repeats, facts)) {}
  DayPlan(DayPlan&&) = default;

  std::vector<PlannedJob> jobs;
  std::vector<Visit> visits;
};

/// The visits of those days, for one crew or for all.
DayPlan plan_for(const Database& db, const PlanningFacts& facts, Days days, const std::optional<std::string>& crew = {},
                 JobDetail detail = JobDetail::whole);

/// The week of that day; by default, of the next working day.
Result<Days> chosen_week(std::optional<Day> day, const PlanningFacts& facts);

/// Adds the work that was done that week, and the crews that the settings give.
WeekSums week_sums(const Database& db, const DayPlan& plan, Days week, const PlanningFacts& facts,
                   const std::vector<Crew>& crews);

/// The labour that a crew has on some days; empty where its hours are not set.
std::optional<double> available_hours(const SiteRules& rules, std::string_view crew, Days days);

/// All the work that a planned stop may collect, or that may not last until one.
std::vector<PlannedJob> work_for_shutdowns(const Database& db, const PlanningFacts& facts);
/// Work that waits for a stop, on machines that readings show to be stopped now.
std::vector<PlannedJob> work_on_stopped_machines(const Database& db, const PlanningFacts& facts);
/// How many jobs will not last until their area's next planned stop.
std::int64_t count_will_not_last(const Database& db, const PlanningFacts& facts);

/// The register's spelling of a name that was typed, or the names that there are.
Result<std::string> name_in_use(std::string_view what, std::string_view typed, const std::vector<std::string>& names);

}  // namespace zerk
