#include "daemon/intake/standing_values.hpp"

#include "connectors/payloads/repeated_values.hpp"
#include "scheduler/life/hour_meter.hpp"
#include "storage/history/series.hpp"
#include "storage/records/intake_log.hpp"

namespace zerk {
namespace {

/// So a value lasts for at least four fifths of `hold` after the source's last message.
constexpr int renewals_in_a_hold = 10;
/// Messages from the broker's queue follow each other more closely than this.
constexpr Duration end_of_queue = std::chrono::seconds(10);

Sample newest_of(const ReadingRoute& route) { return route.series != nullptr ? route.series->newest() : Sample(); }

}  // namespace

StandingValues::StandingValues(const Database& db, const SourceSettings& source)
    : memory_("on_change:" + source.name), hold_(source.hold) {
  for (const auto& [name, saved] : memory_of(db, memory_)) tags_[name] = StandingValue(saved);
}

void StandingValues::save(Database& db) {
  for (const std::string& name : std::exchange(unsaved_, {})) remember(db, memory_, name, tags_[name].saved());
}

void StandingValues::dated(Time time, Time received) {
  time = std::min(time, received);
  const bool clock_went_back = latest_came_ > received;
  if (time <= latest_given_ && !clock_went_back) return;
  latest_given_ = time;
  latest_came_ = received;
  heard_undated_.reset();
}

std::optional<NotRecorded> StandingValues::record(const Reading& reading, const Store& store) {
  // The last change may be of long ago, so no time is too old.
  Reading judged = reading;
  judged.time = std::max(judged.time, store.received);
  auto refusal = store.recorder.check(judged, store.allowed);
  if (refusal && !refusal->reason) return store.recorder.record(reading, store.allowed);
  Reading report = reading;
  if (refusal) {
    // The value before it must not hold for ever.
    report.value.reset();
    report.dated_on_arrival = report.dated_on_arrival || report.time > store.received;
    report.time = std::min(report.time, store.received);
  }
  follow(report, store);
  return refusal;
}

void StandingValues::follow(Reading reading, const Store& store) {
  auto tag = tags_.find(reading.name);
  if (tag == tags_.end()) tag = tags_.try_emplace(std::string(reading.name)).first;
  const bool was_bad = !tag->second.value();
  const auto report = tag->second.follow(reading, store.allowed.to);
  if (report == StandingValue::Report::same) return;
  if (report == StandingValue::Report::outdated) {
    store.recorder.record(reading, store.allowed);
    return;
  }
  unsaved_.insert(tag->first);

  const ReadingRoute& route = store.tx.routes().of(reading);
  const bool is_back = was_bad && reading.time < newest_of(route).time();
  if (RepeatedValues::is_old(reading.sent - reading.time, hold_)) {
    reading.repeated_at = reading.sent;
  } else if (is_back || reading.time < store.allowed.from) {
    reading.repeated_at = store.received;
  }
  store.recorder.record(reading, store.allowed);
  // The old value may have been renewed while this one was on its way.
  const Sample newest = newest_of(route);
  if (newest.time() < reading.time ||
      reading.value == (newest.has_value() ? std::optional(newest.value()) : std::nullopt))
    return;
  reading.time = newest.time() + Duration(1);
  reading.repeated_at.reset();
  store.recorder.record(reading, store.allowed);
}

std::optional<Time> StandingValues::source_time(Time received) const {
  if (latest_came_ < received - end_of_queue || latest_came_ > received) return std::nullopt;
  return latest_given_ + (received - latest_came_);
}

void StandingValues::heard(const Store& store) {
  // By the source's clock, so that messages which waited in the broker's queue fill the time that they are of.
  if (const auto now = source_time(store.received)) return renew(*now, store);
  heard_undated_ = heard_undated_.value_or(store.received);
}

void StandingValues::tick(const Store& store) {
  if (heard_undated_ && std::chrono::abs(store.received - *heard_undated_) >= std::min(end_of_queue, hold_ / 2))
    renew(*std::exchange(heard_undated_, std::nullopt), store);
}

void StandingValues::renew(Time now, const Store& store) {
  const Duration step = hold_ / renewals_in_a_hold;
  if (std::chrono::abs(now - renewed_) < step) return;
  renewed_ = now;
  for (const auto& [name, tag] : tags_) {
    const ReadingRoute& route = store.tx.routes().of({.name = name});
    const bool is_meter = route.signal == Signal::hours;
    // A meter must never seem to step back, so room is left for a change that is on its way.
    const Time at = is_meter ? now - clock_tolerance : now;
    // What was stored while the clock was ahead says nothing of the present.
    const Time newest = newest_of(route).time();
    if (!tag.value() || (at - newest < step && newest <= store.allowed.to)) continue;
    const Duration hold = is_meter ? meter_hold(at - tag.changed_at(), hold_) : hold_;
    store.recorder.record({.name = name, .time = at, .value = tag.value(), .hold = hold}, store.allowed);
  }
}

}  // namespace zerk
