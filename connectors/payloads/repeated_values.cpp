#include "connectors/payloads/repeated_values.hpp"

#include <algorithm>

namespace zerk {

void RepeatedValues::take(const Reading& reading, const Message& message, DecoderSink& sink) {
  const Time sent = reading.sent;
  all_.push_back({TextHash()(reading.name), sent, reading.time});
  const Duration age = (sent == earliest ? message.received : sent) - reading.time;
  if (is_old(age, reading.hold) && sink.wants(reading.name))
    return old_.push_back({std::string(reading.name), reading, all_.back()});
  if (!last_reports_.empty()) {
    if (const auto last = last_reports_.find(reading.name); last != last_reports_.end()) last_reports_.erase(last);
  }
  sink.take(reading);
}

void RepeatedValues::end_message(const Message& message, DecoderSink& sink) {
  if (old_.empty()) return all_.clear();
  std::ranges::sort(all_);
  const std::size_t message_hash = TextHash()(message.payload);
  const Time newest = std::ranges::max(all_, {}, &Stamped::time).time;
  // If other values move on but are old too, the message has waited in a queue, and they date it best.
  const bool has_waited = std::exchange(newest_stamp_, newest) < newest && newest < message.received - clock_tolerance;
  const Time arrived = has_waited ? newest : message.received;
  for (OldValue& value : old_) {
    value.reading.name = value.tag;
    const Time sent = value.stamped.sent;
    const bool is_repeat = sent != earliest || (was_in_another_message(value, message_hash) && !message.retained);
    if (is_repeat && !is_history(value.stamped)) value.reading.repeated_at = sent != earliest ? sent : arrived;
    sink.take(value.reading);
  }
  all_.clear();
  old_.clear();
}

/// A gateway that was cut off sends what it has saved up: one tag for several times. That says nothing of the present.
bool RepeatedValues::is_history(const Stamped& value) const {
  const auto same_tag =
      std::ranges::equal_range(all_, std::pair(value.tag_hash, value.sent), {},
                               [](const Stamped& each) { return std::pair(each.tag_hash, each.sent); });
  return same_tag.front().time != same_tag.back().time;
}

bool RepeatedValues::was_in_another_message(const OldValue& value, std::size_t message_hash) {
  const Report last = std::exchange(last_reports_[value.tag], {value.reading.time, message_hash});
  return last.time == value.reading.time && last.message_hash != message_hash;
}

}  // namespace zerk
