#include "scheduler/planning/week.hpp"

namespace zerk {
namespace {

void add_visit(WeekRound& round, const Visit& visit, const PlanningFacts& facts) {
  const PlannedJob& job = *visit.job;
  // A release leaves work alone that is put off.
  const bool can_be_released = visit.why != WhyThatDay::put_off;
  round.labour += {1, visit.minutes()};
  round.assumed += job.minutes_assumed ? 1 : 0;
  round.unreleased += can_be_released && !visit.is_released() ? 1 : 0;
  round.repeats += visit.is_repeat() ? 1 : 0;
  round.late += facts.is_late(visit) ? 1 : 0;
  if (!visit.assignee().empty()) round.assignees.emplace(visit.assignee());
  round.unassigned += can_be_released && visit.assignee().empty() ? 1 : 0;
  if (visit.has_order()) round.priority = std::min(round.priority.value_or(Priority::low), job.order->priority);
}

}  // namespace

WeekSums sum_week(std::span<const Visit> visits, const PlanningFacts& facts) {
  ByRound<WeekRound> rounds;
  for (const Visit& visit : visits) add_visit(rounds[round_of(visit)], visit, facts);
  WeekSums sums{.rounds = {rounds.begin(), rounds.end()}};
  for (const auto& [key, round] : sums.rounds) {
    CrewWeek& crew = sums.crews[key.crew];
    crew.to_do.at(static_cast<std::size_t>(weekday_of(key.day.value()))) += round.labour;
    crew.unreleased += round.unreleased;
    crew.unassigned += round.unassigned;
  }
  return sums;
}

}  // namespace zerk
