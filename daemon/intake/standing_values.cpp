#include "daemon/intake/standing_values.hpp"

#include <sstream>

#include "scheduler/life/hour_meter.hpp"
#include "storage/history/series.hpp"
#include "storage/records/intake_log.hpp"

namespace zerk {
namespace {

/// So a value lasts for at least four fifths of `hold` after the source's last message.
constexpr int renewals_in_a_hold = 10;

Sample newest_of(const ReadingRoute& route) { return route.series != nullptr ? route.series->newest() : Sample(); }

}  // namespace

StandingValues::StandingValues(const Database& db, const SourceSettings& source)
    : memory_("on_change:" + source.name), hold_(source.hold) {
  for (const auto& [name, saved] : memory_of(db, memory_)) {
    std::int64_t changed_ms = 0, told_ms = 0;
    bool is_good = false;
    std::istringstream(saved) >> changed_ms >> told_ms >> is_good;
    tags_[name] = {from_unix_ms(changed_ms), from_unix_ms(told_ms), is_good};
  }
}

void StandingValues::save(Database& db) {
  for (const std::string& name : std::exchange(unsaved_, {})) {
    Tag& tag = tags_.find(name)->second;
    remember(db, memory_, name, fmt::format("{} {} {:d}", unix_ms(tag.changed_at), unix_ms(tag.told_at), tag.is_good));
    tag.is_saved = true;
  }
}

void StandingValues::dated(Time time, Time received) {
  if (time <= received + clock_tolerance) message_time_ = std::max(message_time_, time);
  time = std::min(time, received);
  const bool clock_went_back = latest_came_ > received;
  if (time > latest_given_ || clock_went_back) std::tie(latest_given_, latest_came_) = std::pair(time, received);
}

bool StandingValues::Tag::is_now(const Reading& reading, Time told) {
  // A bad status may come under the stamp of the last good value.
  if (!reading.value) return told >= told_at || reading.time == changed_at;
  if (is_good && reading.time > changed_at) return true;
  if (reading.time >= changed_at) return told > told_at;
  // An older stamp is of a value that was saved up, unless a later message gives it again: then a clock was set back.
  const bool is_confirmed = reading.time == outdated_stamp && told > outdated_told_at && outdated_told_at > told_at;
  std::tie(outdated_stamp, outdated_told_at) = std::pair(reading.time, told);
  return is_confirmed;
}

std::optional<NotRecorded> StandingValues::record(const Reading& reading, const Store& store) {
  Reading report = reading;
  // The last change may be of long ago.
  if (report.time < store.allowed.from && !report.repeated_at) report.repeated_at = store.received;
  Reading last_said = report;
  last_said.time = report.repeated_at.value_or(report.time);
  auto refusal = store.recorder.check(last_said, store.allowed);
  if (refusal && !refusal->reason) return refusal;
  // The value before one that is refused must not hold for ever.
  if (refusal) report = {.name = reading.name, .time = std::min(last_said.time, store.received)};
  follow(report, store);
  return refusal;
}

void StandingValues::follow(const Reading& reading, const Store& store) {
  dated(reading.repeated_at.value_or(reading.time), store.received);
  auto known = tags_.find(reading.name);
  if (known == tags_.end()) known = tags_.try_emplace(std::string(reading.name)).first;
  Tag& tag = known->second;
  // It may have been heard while the clock was ahead.
  if (tag.told_at > store.allowed.to) tag.changed_at = tag.told_at = earliest;
  Reading plain = reading;
  plain.repeated_at.reset();
  const bool is_now = tag.is_now(reading, message_time_);
  store.recorder.record(is_now ? reading : plain, store.allowed);
  if (!is_now) return;

  const Time changed_at = reading.value ? reading.time : tag.changed_at;
  if (changed_at != tag.changed_at || reading.value.has_value() != tag.is_good) {
    if (tag.is_saved) unsaved_.push_back(known->first);
    tag = {changed_at, message_time_, reading.value.has_value(), false};
  }
  // The old value may have been renewed while this one was on its way.
  const Sample newest = newest_of(store.tx.routes().of(reading));
  if (newest.time() >= reading.time && (newest.has_value() ? reading.value != newest.value() : tag.is_good)) {
    plain.time = newest.time() + Duration(1);
    store.recorder.record(plain, store.allowed);
  }
}

/// Messages that waited in the broker's queue must fill the time that they are of. Those come in quick succession, so a
/// message that follows no dated one closely counts from its arrival.
Time StandingValues::source_time(Time received) const {
  const bool follows_closely = latest_came_ > received - std::chrono::minutes(1);
  return follows_closely ? latest_given_ + (received - latest_came_) : received;
}

void StandingValues::renew(const Store& store) {
  const Time now = source_time(store.received);
  const Duration step = hold_ / renewals_in_a_hold;
  if (std::chrono::abs(now - renewed_) < step) return;
  renewed_ = now;
  for (const auto& [name, tag] : tags_) {
    const ReadingRoute& route = store.tx.routes().of({.name = name});
    const Sample newest = newest_of(route);
    const bool is_meter = route.signal == Signal::hours;
    // A meter must never seem to step back, so room is left for a change that is on its way.
    const Time at = is_meter ? now - clock_tolerance : now;
    if (!tag.is_good || !newest.has_value() || at - newest.time() < step) continue;
    const Duration hold = is_meter ? meter_hold(at - tag.changed_at, hold_) : hold_;
    store.recorder.record({.name = name, .time = at, .value = newest.value(), .hold = hold}, store.allowed);
  }
}

}  // namespace zerk
