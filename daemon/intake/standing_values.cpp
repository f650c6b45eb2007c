#include "daemon/intake/standing_values.hpp"

#include "scheduler/core/text.hpp"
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
  for (const auto& [name, changed_at] : memory_of(db, memory_))
    tags_[name] = {from_unix_number(parse_number(changed_at).value_or(0)).value_or(earliest), true};
}

void StandingValues::remember_change(Database& db, std::string_view name, Tag& tag) const {
  if (!std::exchange(tag.is_remembered, true)) remember(db, memory_, name, std::to_string(unix_ms(tag.changed_at)));
}

void StandingValues::dated(Time time, Time received) {
  time = std::min(time, received);
  const bool clock_went_back = latest_came_ > received;
  if (time > latest_given_ || clock_went_back) std::tie(latest_given_, latest_came_) = std::pair(time, received);
}

std::optional<NotRecorded> StandingValues::record(const Reading& reading, const Store& store) {
  Reading change = reading;
  // The last change may be of long ago.
  if (change.time < store.allowed.from && !change.repeated_at) change.repeated_at = store.received;
  auto known = tags_.find(change.name);
  const Time changed_at = known != tags_.end() ? known->second.changed_at : earliest;
  const bool is_history = change.time < changed_at && changed_at <= store.allowed.to;
  if (is_history) change.repeated_at.reset();
  auto refusal = store.recorder.record(change, store.allowed);
  if (is_history || (refusal && !refusal->reason)) return refusal;
  if (refusal) {
    // The value before it must not hold for ever.
    change = {.name = reading.name, .time = std::min(reading.time, store.received)};
    if (store.recorder.record(change, store.allowed)) return refusal;
  }

  dated(change.repeated_at.value_or(change.time), store.received);
  const bool is_new = known == tags_.end();
  if (is_new) known = tags_.try_emplace(std::string(change.name)).first;
  if (change.time != changed_at) known->second = {change.time};
  if (is_new) remember_change(store.tx.db(), change.name, known->second);
  // The old value may have been renewed while this change was on its way.
  const Sample newest = newest_of(store.tx.routes().of(change));
  if (newest.time() >= change.time && newest != Sample(newest.time(), change.value, hold_) &&
      change.time != changed_at) {
    change.time = newest.time() + Duration(1);
    change.repeated_at.reset();
    store.recorder.record(change, store.allowed);
  }
  return refusal;
}

void StandingValues::end_message(const Store& store) {
  // By the source's clock, so that messages which waited in the broker's queue fill the time that they are of.
  const Time now = latest_given_ == earliest ? store.received : latest_given_ + (store.received - latest_came_);
  const Duration step = hold_ / renewals_in_a_hold;
  if (std::chrono::abs(now - renewed_) < step) return;
  renewed_ = now;
  for (auto& [name, tag] : tags_) {
    const ReadingRoute& route = store.tx.routes().of({.name = name});
    const Sample newest = newest_of(route);
    // A meter must never seem to step back, so room is left for a change that is on its way.
    const Time at = route.signal == Signal::hours ? now - clock_tolerance : now;
    if (!newest.has_value() || at - newest.time() < step) continue;
    store.recorder.record({.name = name, .time = at, .value = newest.value(), .hold = hold_}, store.allowed);
    remember_change(store.tx.db(), name, tag);
  }
}

}  // namespace zerk
