#include "scheduler/planning/comparison.hpp"

namespace zerk {

namespace {

Adoption adoption_of(const ComparedJob& job) {
  constexpr double rounding = 1.01;
  if (job.adopted) return Adoption::adopted;
  if (!job.own_days || !job.method_days || *job.method_days < *job.own_days * rounding) return Adoption::none;
  // Where the readings show a harder duty than the register does, the method's interval is the shorter after all.
  return *job.cycle_h / 24 * rounding < *job.own_days ? Adoption::none : Adoption::offered;
}

}  // namespace

std::optional<Compared> compare_with_today(const ComparedJob& job) {
  const auto current_days = job.current_interval_days ? job.current_interval_days
                            : job.method_days         ? job.own_days
                                                      : std::nullopt;
  if (!job.lubricates() || !job.cycle_h || !current_days) return std::nullopt;
  const auto yearly = [&](double interval_days) {
    const double jobs = hours_per_year / 24 / interval_days;
    return YearlyWork{jobs, jobs * job.grease_g() / 1000};
  };
  // Beside `current_interval_days`, the row's interval is the machine maker's limit, and so is part of zerk's answer.
  const Adoption adoption = job.current_interval_days && !job.adopted ? Adoption::none : adoption_of(job);
  const double interval_days = adoption == Adoption::offered ? *job.method_days : *job.cycle_h / 24;
  const double ratio = *current_days / interval_days;
  const Verdict verdict = ratio > same_interval_within       ? Verdict::starved
                          : ratio < 1 / same_interval_within ? Verdict::overgreased
                                                             : Verdict::right;
  return Compared{verdict, interval_days, ratio, yearly(*current_days), yearly(interval_days), *current_days, adoption};
}

}  // namespace zerk
