#include "scheduler/planning/comparison.hpp"

namespace zerk {

std::optional<Compared> compare_with_today(const PlannedJob& job) {
  if (!job.lubricates() || !job.cycle_h || !job.current_interval_days) return std::nullopt;
  const auto yearly = [&](double interval_days) {
    const double jobs = hours_per_year / 24 / interval_days;
    return YearlyWork{jobs, jobs * job.grease_g() / 1000};
  };
  const double interval_days = *job.cycle_h / 24;
  const double ratio = *job.current_interval_days / interval_days;
  const Verdict verdict = ratio > same_interval_within       ? Verdict::starved
                          : ratio < 1 / same_interval_within ? Verdict::overgreased
                                                             : Verdict::right;
  return Compared{verdict, interval_days, ratio, yearly(*job.current_interval_days), yearly(interval_days)};
}

}  // namespace zerk
