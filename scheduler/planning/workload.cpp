#include "scheduler/planning/workload.hpp"

namespace zerk {

Workload::Workload(Time now, int weeks, const Zone& zone) : now_(now) {
  const auto today = std::chrono::floor<std::chrono::days>(zone.to_local(now));
  const auto monday = today - (std::chrono::weekday(today) - std::chrono::Monday);
  for (int week = 0; week <= weeks; ++week) mondays_.push_back(zone.to_utc(monday + std::chrono::weeks(week)));
}

void Workload::add(const PlannedJob& job) {
  if (job.times_before(mondays_.back(), now_) == 0) return;
  auto& counts = by_crew_.try_emplace(job.crew, mondays_.size() - 1).first->second;
  std::int64_t before = 0;
  for (std::size_t week = 0; week < counts.size(); ++week) {
    const std::int64_t so_far = job.times_before(mondays_[week + 1], now_);
    counts[week] += so_far - before;
    before = so_far;
  }
}

}  // namespace zerk
