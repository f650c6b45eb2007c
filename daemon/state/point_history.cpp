#include "daemon/state/point_history.hpp"

#include "daemon/state/stored_rules.hpp"
#include "storage/history/summaries.hpp"
#include "storage/records/meta.hpp"

namespace zerk {

Span PointHistory::extent() const {
  Span all{latest, earliest};
  for (const Input& input : point_.inputs) {
    if (const Span own = input.series->extent().overlap(input.counts); !own.empty()) all = all.with(own);
  }
  return all;
}

Channels PointHistory::channels(Span span, std::optional<Signal> only) const {
  Channels found;
  found.reserve(point_.inputs.size());
  for (const auto& [series, signal, scale, counts] : point_.inputs) {
    if (signal != only.value_or(signal) || counts.to <= span.from || counts.from > span.to) continue;
    found.push_back({signal, scale, tx_.readings().read(tx_.db(), *series, span), counts});
  }
  return found;
}

Channels PointHistory::readings(Span span) const { return channels(span, std::nullopt); }

Channels PointHistory::readings_of(Signal signal, Span span) const { return channels(span, signal); }

std::vector<Summary> PointHistory::summaries(Span span) const { return summaries_of(tx_.db(), point_.id, span); }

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
