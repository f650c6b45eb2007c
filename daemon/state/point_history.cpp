#include "daemon/state/point_history.hpp"

#include "daemon/state/stored_rules.hpp"
#include "scheduler/life/hour_meter.hpp"
#include "storage/history/summaries.hpp"
#include "storage/records/meta.hpp"

namespace zerk {
namespace {

bool is_voided(std::span<const Voided> voided, Signal signal, const Sample& sample) {
  return std::ranges::any_of(voided, [&](const Voided& each) { return each.holds(signal, sample.time()); });
}

}  // namespace

Samples read_meter(const ReadTx& tx, Series& series, Span span, std::span<const Voided> voided) {
  for (Span wide = span;;) {
    Samples samples = tx.readings().read(tx.db(), series, wide);
    if (samples.empty()) return samples;
    const Span found{samples.front().time(), samples.back().time()};
    const Duration further = std::max<Duration>(found.to - found.from, std::chrono::minutes(1)) / std::ssize(samples) *
                                 static_cast<int>(2 * meter_context) +
                             (wide.to - wide.from) - (span.to - span.from);
    std::erase_if(samples, [&](const Sample& each) { return is_voided(voided, Signal::hours, each); });
    const bool more_before = count_before(samples, span.from) < meter_context && wide.from > series.extent().from;
    const bool more_after =
        samples.size() - count_until(samples, span.to) < meter_context && wide.to < series.newest().time();
    if (!more_before && !more_after) return samples;
    if (more_before)
      wide.from = std::max(series.extent().from, std::min(wide.from, found.from) - further - Duration(1));
    if (more_after) wide.to = std::min(series.newest().time(), std::max(wide.to, found.to) + further + Duration(1));
  }
}

Span PointHistory::extent() const {
  Span all{latest, earliest};
  for (const Input& input : point_.inputs) {
    if (const Span own = input.series->extent().overlap(input.counts); !own.empty()) all = all.with(own);
  }
  return all;
}

Time PointHistory::end_of_gap(Time time) const {
  Time end = latest;
  for (const Input& input : point_.inputs) {
    const Time from = std::max(time, input.counts.from);
    if (from >= input.counts.to) continue;
    const bool is_meter = input.signal == Signal::hours;
    const Span moment{from, from + Duration(1)};
    const Samples near =
        is_meter ? channel(input, moment).samples : tx_.readings().read(tx_.db(), *input.series, moment);
    const std::size_t passed = count_until(near, from);
    const bool has_next = passed < near.size();
    const bool in_force = passed > 0 && (is_meter ? has_next && meter_step(near[passed - 1], near[passed])
                                                  : from < near[passed - 1].expiry());
    if (in_force || has_next) end = std::min(end, in_force ? from : near[passed].time());
    if (end == time) break;
  }
  return end;
}

Channels PointHistory::channels(Span span, std::optional<Signal> only) const {
  Channels found;
  found.reserve(point_.inputs.size());
  for (const Input& input : point_.inputs) {
    if (input.signal == only.value_or(input.signal) && input.counts.to > span.from && input.counts.from <= span.to)
      found.push_back(channel(input, span));
  }
  return found;
}

Channel PointHistory::channel(const Input& input, Span span) const {
  Series& series = *input.series;
  Channel found{input.signal, input.scale, {}, input.counts};
  if (input.signal == Signal::hours) {
    const Samples believed = believed_meter_readings(read_meter(tx_, series, span, point_.voided));
    std::ranges::copy(around(believed, span), back_inserter(found.samples));
    return found;
  }
  found.samples = tx_.readings().read(tx_.db(), series, span);
  if (can_stick(input.signal) && point_.kind == SubjectKind::point && !input.by_hand) {
    const Duration stuck_after = tx_.rules().condition.stuck_after;
    found.stuck = stuck_runs(found.samples, stuck_after,
                             [&](Time time) { return tx_.readings().steady_run(tx_.db(), series, time, stuck_after); });
  }
  if (point_.voided.empty()) return found;
  for (Sample& sample : found.samples) {
    if (is_voided(point_.voided, input.signal, sample)) sample = Sample::stored(sample.time(), 0, 0);
  }
  return found;
}

Channels PointHistory::readings(Span span) const { return channels(span, std::nullopt); }

Channels PointHistory::readings_of(Signal signal, Span span) const { return channels(span, signal); }

std::vector<Summary> PointHistory::summaries(Span span) const {
  auto stored = summaries_of(tx_.db(), point_.id, span);
  for (const auto& [signal, from, to, summed_until] : point_.voided) {
    for (Summary& summary : stored) {
      if (!summary.span.overlap({from, std::min(to, summed_until)}).empty()) summary = without(summary, signal);
    }
  }
  return stored;
}

NewestReadings PointHistory::newest() const {
  NewestReadings newest;
  newest.fill(earliest);
  for (const Input& input : point_.inputs) {
    Time& time = newest[static_cast<std::size_t>(input.signal)];
    if (input.is_present()) time = std::max(time, input.series->newest().time());
  }
  return newest;
}

void store_summaries(WriteTx& tx, TrackedPoint& point, Time now) {
  Span days{start_of_day(now), start_of_day(now)};
  if (point.inputs.empty() || std::exchange(point.summarised_until, days.to) >= days.to) return;
  // A command may have been given other settings than the daemon's.
  if (!rules_are_stored(tx.db(), tx.rules())) return;
  for (const TrackedTask& task : point.tasks) {
    for (const auto& life : task.clock.lives)
      days.from = std::min(days.from, life.tracker.days_summed(now, tx.rules().life).from);
  }
  const auto missing = missing_summaries(point.machine, PointHistory(tx, point), days);
  for (const Summary& summary : missing) save_summary(tx.db(), point.id, summary);
  if (!missing.empty() && summarised_until(tx.db()) < days.to) set_meta(tx.db(), "summarised_until", unix_ms(days.to));
}

Time summarised_until(const Database& db) { return meta_time(db, "summarised_until"); }

}  // namespace zerk
