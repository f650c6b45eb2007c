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
  if (!job.lubricates() || job.place().empty() || (job.task == TaskKind::grease && job.awaits_inspection)) return false;
  return job.due - now <= std::min(pulled_in_within, from_hours(job.cycle_h.value_or(0) * pulled_in_share));
}

void Rounds::add(const PlannedJob& job) {
  if (!is_stop(job, now_)) return;
  const RoundKey key = round_of(job);
  Round& round = rounds_.try_emplace(key, Round{key}).first->second;
  round.quantity_g += job.grease_g();
  round.minutes += job.minutes;
  ++(job.order ? round.orders : round.nearly_due);
  if (!job.order) return;
  round.overdue += is_overdue(job, now_) ? 1 : 0;
  round.priority = std::min(round.priority, job.order->priority);
  round.due = std::min(round.due, job.due);
}

std::vector<Round> Rounds::all() const {
  std::vector<Round> rounds;
  for (const auto& entry : rounds_) {
    if (entry.second.orders > 0) rounds.push_back(entry.second);
  }
  std::ranges::stable_sort(rounds, {}, [](const Round& round) { return std::pair(round.priority, round.due); });
  return rounds;
}

void put_in_walking_order(std::vector<PlannedJob>& stops) {
  constexpr double last_place = std::numeric_limits<double>::infinity();
  std::map<std::tuple<double, std::string, std::string, std::string, SubjectId, bool, TaskKey>, PlannedJob> by_key;
  // A point's tasks may each have a place of their own, and its inspection takes the first of them.
  std::map<SubjectId, double> first_place;
  for (const PlannedJob& stop : stops) {
    double& place = first_place.try_emplace(stop.subject, last_place).first->second;
    place = std::min(place, stop.route_order.value_or(last_place));
  }
  for (PlannedJob& stop : stops) {
    by_key[{stop.task == TaskKind::inspect ? first_place[stop.subject] : stop.route_order.value_or(last_place),
            by_numbers(stop.area), by_numbers(stop.asset), by_numbers(stop.point), stop.subject,
            stop.task != TaskKind::inspect, stop.key()}] = stop;
  }
  stops.clear();
  for (auto& entry : by_key) stops.push_back(std::move(entry.second));
}

}  // namespace zerk
