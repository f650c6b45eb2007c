#include "scheduler/planning/rounds.hpp"

#include <fmt/core.h>

#include <limits>
#include <tuple>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// Each run of digits gets its length in front, so that the texts sort by their numbers.
std::string by_numbers(std::string_view name) {
  constexpr std::string_view digits = "0123456789";
  std::string key;
  while (!name.empty()) {
    const auto text = name.substr(0, name.find_first_of(digits));
    name.remove_prefix(text.size());
    auto number = name.substr(0, name.find_first_not_of(digits));
    name.remove_prefix(number.size());
    key += lower(text);
    if (number.empty()) break;
    number.remove_prefix(std::min(number.find_first_not_of('0'), number.size()));
    key += fmt::format("{:03}{}", number.size(), number);
  }
  return key;
}

}  // namespace

bool is_stop(const PlannedJob& job, Time now) {
  if (job.not_before > now) return false;
  if (job.order) return true;
  if (job.task == TaskKind::grease && job.awaits_inspection) return false;
  if (!job.stopped_now && (!job.lubricates() || job.place().empty())) return false;
  return job.due - now <= std::min(pulled_in_within, from_hours(job.cycle_h.value_or(0) * pulled_in_share));
}

std::vector<Visit> stops_of(const RoundKey& round, std::span<const PlannedJob> jobs, const PlanningFacts& facts) {
  std::vector<Visit> stops;
  for (const Visit& visit : plan_days(jobs, round.day ? Days{*round.day, *round.day} : Days(), facts)) {
    const PlannedJob& job = *visit.job;
    if (round_of(job, round.day) != round) continue;
    const bool has_day = visit.why == WhyThatDay::released;
    const bool is_on_it =
        round.day ? (visit.is_released() && visit.day == round.day) || (has_day && job.order->planned == round.day)
                  : !has_day && is_stop(job, facts.now);
    if (is_on_it) stops.push_back(visit);
  }
  put_in_walking_order(stops);
  return stops;
}

void Rounds::add(const PlannedJob& job) {
  if (!is_stop(job, facts_.now)) return;
  const RoundKey key = round_of(job, facts_.released_day(job));
  Round& round = rounds_.try_emplace(key, Round{key}).first->second;
  round.quantity_g += job.grease_g();
  round.minutes += job.minutes;
  ++(job.order ? round.orders : round.nearly_due);
  round.stopped_now += job.stopped_now ? 1 : 0;
  if (job.order || job.stopped_now) round.due = std::min(round.due, job.due);
  if (!job.order) return;
  round.overdue += is_overdue(job, facts_.now) ? 1 : 0;
  round.priority = std::min(round.priority, job.order->priority);
  if (!job.order->assignee.empty()) round.assignees.insert(job.order->assignee);
}

std::vector<Round> Rounds::all() const {
  std::vector<Round> rounds;
  for (const auto& [key, round] : rounds_) {
    if (round.orders > 0 || round.stopped_now > 0) rounds.push_back(round);
  }
  std::ranges::stable_sort(rounds, {}, [](const Round& round) { return std::pair(round.priority, round.due); });
  return rounds;
}

void put_in_walking_order(std::vector<Visit>& stops) {
  constexpr double last_place = std::numeric_limits<double>::infinity();
  // A point's tasks may each have a place of their own, and its inspection takes the first of them.
  std::map<SubjectId, double> first_place;
  for (const Visit& stop : stops) {
    double& place = first_place.try_emplace(stop.job->subject, last_place).first->second;
    place = std::min(place, stop.job->route_order.value_or(last_place));
  }
  std::multimap<std::tuple<double, std::string, std::string, std::string, SubjectId, bool, TaskKey>, Visit> by_key;
  for (const Visit& stop : stops) {
    const PlannedJob& job = *stop.job;
    const bool inspects = job.task == TaskKind::inspect;
    by_key.insert({{inspects ? first_place[job.subject] : job.route_order.value_or(last_place), by_numbers(job.area),
                    by_numbers(job.asset), by_numbers(job.point), job.subject, !inspects, job.key()},
                   stop});
  }
  stops.clear();
  for (const auto& entry : by_key) stops.push_back(entry.second);
}

}  // namespace zerk
