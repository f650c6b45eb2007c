#include "daemon/readings/recorder.hpp"

#include "daemon/state/point_history.hpp"
#include "scheduler/core/folding.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/life/hour_meter.hpp"
#include "storage/history/summaries.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/meta.hpp"
#include "storage/records/pending.hpp"

namespace zerk {
namespace {

/// A reading that is less late than this cannot hide an alarm, since an alarm takes longer to trip.
constexpr Duration late_from = std::chrono::minutes(10);

std::string what_is_read(const Reading& reading) {
  if (reading.origin == Origin::tag) return "tag " + quote(reading.name);
  const std::string point = reading.origin == Origin::point ? " " + quote(reading.point) : "";
  return fmt::format("{} of {}{}", name_of(reading.signal), quote(reading.name), point);
}

}  // namespace

Recorder::Recorder(WriteTx& tx) : tx_(tx), rolled_up_until_(meta_time(tx.db(), "rolled_up_until")) {}

NotRecorded Recorder::unknown_name(const Reading& reading) {
  if (reading.origin == Origin::tag) return {};
  if (reading.origin == Origin::store)
    return {Rejection::unknown_store, fmt::format("no lot is kept in the store {}", quote(reading.name))};
  Reading of_asset = reading;
  of_asset.origin = Origin::asset;
  if (tx_.routes().of(of_asset).subjects.empty()) {
    return {Rejection::unknown_asset, fmt::format("the register has no asset {}", quote(reading.name))};
  }
  const auto points = suggestions_left_-- > 0 ? point_names(tx_.db(), reading.name) : std::vector<std::string>();
  const auto alike = std::ranges::find(points, name_key(reading.point), name_key);
  return {Rejection::unknown_point,
          fmt::format("the asset {} has no point {}{}", quote(reading.name), quote(reading.point),
                      alike != points.end() ? fmt::format("; did you mean {}?", quote(*alike)) : "")};
}

std::optional<NotRecorded> Recorder::check_on(const ReadingRoute& route, const Reading& reading, Span allowed) {
  if (route.subjects.empty() || (route.until < latest && reading.time >= route.until)) return unknown_name(reading);
  if (reading.time > allowed.to) {
    return NotRecorded{Rejection::future, fmt::format("{} is dated {}, more than five minutes ahead",
                                                      what_is_read(reading), rfc3339(reading.time))};
  }
  Time oldest = allowed.from;
  if (reading.time < rolled_up_until_) {
    for (const SubjectId id : route.subjects) oldest = std::max(oldest, tx_.points().point(id).rolled_up_until);
  }
  if (reading.time < oldest) {
    return NotRecorded{Rejection::too_old, fmt::format("{} is dated {}, but the history kept begins at {}",
                                                       what_is_read(reading), rfc3339(reading.time), rfc3339(oldest))};
  }
  const auto [lowest, highest] = route.signal ? possible_range(*route.signal) : SignalRange{-1e300, 1e300};
  if (reading.value && !(*reading.value >= lowest && *reading.value <= highest)) {
    return NotRecorded{Rejection::impossible_value, fmt::format("{} is {}, outside {} to {}", what_is_read(reading),
                                                                *reading.value, lowest, highest)};
  }
  return std::nullopt;
}

std::optional<NotRecorded> Recorder::check(const Reading& reading, Span allowed) {
  return check_on(tx_.routes().of(reading), reading, allowed);
}

std::optional<double> Recorder::stored_instead(const Reading& reading) {
  Series* series = tx_.routes().of(reading).series;
  if (series == nullptr || !reading.value || reading.time > series->newest().time()) return std::nullopt;
  auto& [span, samples] = looked_at_[series];
  if (reading.time < span.from || reading.time >= span.to) {
    span = {reading.time - std::chrono::minutes(10), reading.time + std::chrono::minutes(10)};
    samples = tx_.readings().read(tx_.db(), *series, span);
  }
  const std::size_t place = count_before(samples, reading.time);
  if (place == samples.size() || samples[place].time() != reading.time || !samples[place].has_value())
    return std::nullopt;
  return samples[place].value() > *reading.value ? std::optional(samples[place].value()) : std::nullopt;
}

void Recorder::open_series(ReadingRoute& route, const Reading& reading) {
  const SeriesKey key = series_key(tx_.db(), reading).value();
  // It may have been started under a former name.
  route.series = tx_.readings().find(tx_.db(), key);
  if (route.series != nullptr) return;
  route.series = &tx_.readings().create(tx_.db(), key);
  for (const SubjectId id : route.subjects) tx_.forget(id);
}

std::optional<NotRecorded> Recorder::record(const Reading& reading, Span allowed) {
  ReadingRoute& route = tx_.routes().of(reading);
  const bool is_meter = route.signal == Signal::hours;
  // A message with no time may have waited in a queue, and later readings of the meter may still be behind it.
  if (!reading.repeated_at || (is_meter && reading.sent == earliest)) return store(route, reading, allowed);
  const Sample newest = route.series != nullptr ? route.series->newest() : Sample();
  const bool heard_before = newest.time() >= reading.time && newest.has_value() && newest.value() == reading.value;
  Reading again = reading;
  again.time = *reading.repeated_at;
  if (is_meter) again.hold = meter_hold(again.time - reading.time, reading.hold);
  // To store it under its old time once more would have all the days since then summed again.
  if (heard_before && again.time >= newest.time()) return store(route, again, allowed);

  auto refusal = store(route, reading, allowed);
  // The message may be one that a gateway had saved up. An old value then holds until the tag's next report. But a
  // meter that stepped back and forth would count hours twice, so its value must have been heard before.
  if (refusal ? refusal->reason != Rejection::too_old : is_meter && !heard_before) return refusal;
  return store(route, again, allowed) ? refusal : std::nullopt;
}

std::optional<NotRecorded> Recorder::store(ReadingRoute& route, const Reading& reading, Span allowed) {
  if (auto refusal = check_on(route, reading, allowed)) return refusal;
  // A meter has no hold to end: its next good reading covers the gap.
  if (!reading.value && route.signal == Signal::hours) return std::nullopt;
  if (route.series == nullptr) open_series(route, reading);
  Series& series = *route.series;
  const Sample sample(reading.time, reading.value, reading.hold);
  // Many gateways send a tag's last value again and again, under its old time.
  if (sample == series.newest()) return std::nullopt;

  if (route.noted_at >= altered_.size() || altered_[route.noted_at].route.series != &series) {
    route.noted_at = static_cast<std::uint32_t>(altered_.size());
    altered_.push_back({route});
  }
  Altered& altered = altered_[route.noted_at];
  const Span moment{sample.time(), sample.time() + Duration(1)};
  altered.samples = altered.samples.with(moment);
  if (sample.time() < series.newest().time() - late_from) altered.late = altered.late.with(moment);
  altered.in_order = altered.in_order && sample.time() > series.newest().time();
  altered.repeated = altered.repeated || sample.value() == series.newest().value();
  tx_.readings().add(tx_.db(), series, sample);
  return std::nullopt;
}

/// The time that the samples can have altered: that for which they hold, and the runs of equal values beside them.
/// Those may now be long enough to be stuck, or no longer.
Span Recorder::reach_of_values(const Altered& altered) const {
  Series& series = *altered.route.series;
  Span reach = altered.samples;
  if (altered.route.signal && can_stick(*altered.route.signal) && (altered.repeated || !altered.in_order)) {
    const Duration stuck_after = tx_.rules().condition.stuck_after;
    const auto nearest = [&](Time time) { return tx_.readings().read(tx_.db(), series, {time, time}); };
    const Time before = nearest(reach.from - Duration(1)).front().time();
    const Time after = nearest(reach.to).back().time();
    const Time first = tx_.readings().steady_run(tx_.db(), series, before, stuck_after).first;
    const Time last = tx_.readings().steady_run(tx_.db(), series, after, stuck_after).last;
    // A run that is long enough by itself stays stuck.
    if (last - first >= stuck_after && before - first < stuck_after) reach.from = first;
    if (last - first >= stuck_after && last - after < stuck_after) reach.to = std::max(reach.to, last);
  }
  return {reach.from, reach.to + series.longest_hold()};
}

/// A meter's reading alters the time to the readings on either side. It may also show that some of those were false.
Span Recorder::reach_of_meter(const Altered& altered, SubjectId id) const {
  const Samples near = read_meter(tx_, *altered.route.series, altered.samples, tx_.points().point(id).voided);
  const Span widened{altered.samples.from - Duration(1), altered.samples.to};
  const auto reached = altered.in_order && meter_is_regular(near) ? around(near, widened) : std::span(near);
  return reached.empty() ? altered.samples : altered.samples.with({reached.front().time(), reached.back().time()});
}

std::vector<SubjectId> Recorder::flush(Time now) {
  std::vector<SubjectId> fed;
  if (altered_.empty()) return fed;
  const Time summarised = summarised_until(tx_.db());
  Agenda& agenda = tx_.agenda();
  for (const Altered& altered : altered_) {
    const bool is_meter = altered.route.signal == Signal::hours;
    Span reach = is_meter ? Span() : reach_of_values(altered);
    const bool of_today = altered.samples.to > start_of_day(now);
    if (!of_today) ++agenda.late_batches;
    for (const SubjectId id : altered.route.subjects) {
      if (is_meter) reach = reach_of_meter(altered, id);
      if (TrackedPoint* point = tx_.points().loaded(id)) point->changed_from(reach.from);
      if (reach.from < summarised)
        drop_cached_summaries(tx_.db(), id, {start_of_day(reach.from), start_of_day(reach.to) + one_day});
      if (!altered.late.empty()) note_late_readings(tx_.db(), id, altered.late);
      (of_today ? agenda.with_readings : agenda.with_late_readings).add(id);
      fed.push_back(id);
    }
  }
  altered_.clear();
  return fed;
}

}  // namespace zerk
