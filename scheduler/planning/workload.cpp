#include "scheduler/planning/workload.hpp"

#include "scheduler/planning/calendar.hpp"

namespace zerk {

Workload::Workload(Time now, int weeks, const Zone& zone) : zone_(zone), now_(on_site_clock(now)) {
  const Day monday = monday_of(zone.day_of(now));
  for (int week = 0; week <= weeks; ++week) mondays_.push_back(zone.to_utc(monday + std::chrono::weeks(week)));
  for (const Time each : mondays_) site_mondays_.push_back(on_site_clock(each));
}

void Workload::add(PlannedJob job) {
  if (job.planned() >= mondays_.back()) return;
  job.due = job.not_before = on_site_clock(job.planned());
  auto& counts = by_crew_.try_emplace(job.crew, mondays_.size() - 1).first->second;
  std::int64_t before = 0;
  for (std::size_t week = 0; week < counts.size(); ++week) {
    const std::int64_t so_far = job.times_before(site_mondays_[week + 1], now_);
    counts[week].jobs += so_far - before;
    counts[week].hours += static_cast<double>(so_far - before) * job.minutes / 60;
    before = so_far;
  }
}

}  // namespace zerk
