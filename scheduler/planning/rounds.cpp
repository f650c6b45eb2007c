#include "scheduler/planning/rounds.hpp"

#include <fmt/core.h>

#include <limits>
#include <map>
#include <tuple>

#include "scheduler/core/folding.hpp"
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

/// Released work is on the round of its day, and the rest on a round with none.
std::optional<RoundKey> open_round_of(const Visit& visit, Time now) {
  if (visit.is_released()) return round_of(*visit.job, visit.day);
  return !visit.is_repeat() && is_stop(*visit.job, now) ? std::optional(round_of(*visit.job, {})) : std::nullopt;
}

void add_stop(Round& round, const Visit& stop, Time now) {
  const PlannedJob& job = *stop.job;
  const bool stopped_now = job.stopped_now && !stop.is_repeat();
  round.quantity_g += job.grease_g();
  round.minutes += job.minutes;
  ++(stop.has_order() ? round.orders : round.nearly_due);
  round.stopped_now += stopped_now ? 1 : 0;
  if (stop.has_order() || stop.is_released() || stopped_now) round.due = std::min(round.due, stop.due);
  if (!stop.assignee().empty()) round.assignees.emplace(stop.assignee());
  if (!stop.has_order()) return;
  round.overdue += is_overdue(job, now) ? 1 : 0;
  round.priority = std::min(round.priority, job.order->priority);
}

}  // namespace

std::size_t RoundKeyHash::operator()(const RoundKey& key) const {
  const std::hash<std::string> hash;
  return hash(key.place) * 31 + hash(key.lubricant) * 7 + hash(key.crew) +
         key.day.value_or(Day()).time_since_epoch().count();
}

bool is_stop(const PlannedJob& job, Time now) {
  if (job.not_before > now) return false;
  if (job.order) return true;
  if (job.task == TaskKind::grease && job.awaits_inspection) return false;
  if (!job.stopped_now && (!job.lubricates() || job.place().empty())) return false;
  const double share = job.stopped_now ? pulled_in_share_at_a_stop : pulled_in_share;
  return job.due - now <= std::min(pulled_in_within, from_hours(job.cycle_h.value_or(0) * share));
}

std::vector<Visit> stops_of(const RoundKey& round, std::span<const PlannedJob> jobs, const PlanningFacts& facts) {
  std::vector<Visit> stops;
  for (const Visit& visit : plan_days(jobs, round.day ? Days{*round.day, *round.day} : Days(), facts)) {
    const PlannedJob& job = *visit.job;
    const bool was_left = visit.why == WhyThatDay::released && round.day && round_of(job, job.order->planned) == round;
    if (was_left || open_round_of(visit, facts.now) == round) stops.push_back(visit);
  }
  put_in_walking_order(stops);
  return stops;
}

void Rounds::add(const PlannedJob& job) {
  const auto add_visit = [&](const Visit& visit) {
    const auto key = open_round_of(visit, facts_.now);
    if (key && (!assignee_ || case_folded(visit.assignee()) == *assignee_))
      add_stop(rounds_.try_emplace(*key, Round{*key}).first->second, visit, facts_.now);
  };
  if (!job.bookings.empty()) {
    std::ranges::for_each(plan_days({&job, 1}, {facts_.today, job.bookings.back().day}, facts_), add_visit);
    return;
  }
  // With no booking, only a release gives it a round with a day.
  const auto day = facts_.released_day(job);
  add_visit({&job, day.value_or(facts_.today), day ? WhyThatDay::released : WhyThatDay::due, job.due});
}

std::vector<Round> Rounds::all() const {
  std::vector<Round> rounds;
  for (const auto& [key, round] : rounds_) {
    if (round.due < latest) rounds.push_back(round);
  }
  std::ranges::sort(rounds, {}, [](const Round& round) { return std::tie(round.priority, round.due, round.key); });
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
