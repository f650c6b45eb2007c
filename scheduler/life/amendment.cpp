#include "scheduler/life/amendment.hpp"

namespace zerk {
namespace {

Time next_cut(Time after, std::span<const Time> cuts) {
  Time next = start_of_day(after) + one_day;
  for (const Time cut : cuts) next = cut > after ? std::min(next, cut) : next;
  return next;
}

void swap_mean(Mean& mean, const Mean& before, const Mean& after) {
  const double sum = mean.hours * mean.value - before.hours * before.value + after.hours * after.value;
  swap_part(mean.hours, before.hours, after.hours);
  mean.value = mean.hours > 0 ? sum / mean.hours : 0;
}

}  // namespace

std::vector<Span> spans_altered(std::span<const Sample> added, std::span<const Sample> merged, Duration longest_hold,
                                bool meter) {
  std::vector<Span> spans;
  std::size_t at = 0;
  for (const Sample& sample : added) {
    while (merged[at].time() < sample.time()) ++at;
    Span span{sample.time(), sample.time() + longest_hold};
    if (at + 1 < merged.size()) span.to = meter ? merged[at + 1].time() : std::min(span.to, merged[at + 1].time());
    if (meter && at > 0) span.from = merged[at - 1].time();
    if (spans.empty() || spans.back().to < span.from) spans.push_back(span);
    spans.back().to = span.to;
  }
  return spans;
}

std::vector<Amendment> amendments_for(const Machine& machine, const Channels& before, const Channels& after,
                                      std::span<const Span> altered, std::span<const Time> cuts) {
  std::vector<Amendment> amendments;
  Stretches old_stretches(machine, before, {});
  Stretches new_stretches(machine, after, {});
  Time cut = Time::min();
  for (Span rest : altered) {
    for (; !rest.empty(); rest.from = amendments.back().span.to) {
      if (rest.from >= cut) {
        cut = next_cut(rest.from, cuts);
        amendments.push_back({rest});
      }
      const Span part{rest.from, std::min(rest.to, cut)};
      Amendment& amendment = amendments.back();
      amendment.span.to = part.to;
      old_stretches.skip_to(part);
      add_stretches(amendment.before, machine, old_stretches);
      new_stretches.skip_to(part);
      add_stretches(amendment.after, machine, new_stretches);
    }
  }
  return amendments;
}

void swap_part(double& total, double before, double after) {
  constexpr double rounding = 1e-12;
  const double rest = total - before;
  total = (rest > total * rounding ? rest : 0) + after;
}

void amend(Summary& summary, const Machine& machine, const Amendment& amendment) {
  const auto& [span, before, after] = amendment;
  summary.usage = usage_of(machine, summary);
  for (const auto figure : {&Usage::service, &Usage::fatigue, &Usage::run_h, &Usage::measured_h}) {
    swap_part(summary.usage.*figure, before.usage.*figure, after.usage.*figure);
  }
  for (const auto hours : {&Summary::known_h, &Summary::known_run_h}) {
    swap_part(summary.*hours, before.*hours, after.*hours);
  }
  for (const auto mean :
       {&Summary::speed_rpm, &Summary::temp_c, &Summary::load_kn, &Summary::vibration_mm_s, &Summary::humidity_pct}) {
    swap_mean(summary.*mean, before.*mean, after.*mean);
  }
  conclude(summary, machine);
}

}  // namespace zerk
