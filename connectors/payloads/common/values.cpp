#include "connectors/payloads/common/values.hpp"

#include <cmath>
#include <utility>

#include "scheduler/core/text.hpp"

namespace zerk {

Value text_value(std::string_view text) {
  static constexpr auto on = words("true", "on", "yes", "run", "running");
  static constexpr auto off = words("false", "off", "no", "stop", "stopped");
  static constexpr auto absent =
      words("", "null", "none", "n/a", "nan", "-nan", "inf", "-inf", "infinity", "-infinity");
  constexpr std::size_t longest_word = 9;

  text = trim(text);
  if (const auto number = parse_number(text)) return {Value::Kind::number, *number};
  if (text.size() > longest_word) return {Value::Kind::other};
  const auto word = lower(text);
  const auto among = [&](const auto& list) { return std::ranges::count(list, word) > 0; };
  if (among(on) || among(off)) return {Value::Kind::flag, among(on) ? 1.0 : 0.0};
  return {among(absent) ? Value::Kind::none : Value::Kind::other};
}

std::string_view bare_text(std::string_view payload) {
  if (payload.starts_with("\xEF\xBB\xBF")) payload.remove_prefix(3);
  while (payload.ends_with('\0')) payload.remove_suffix(1);
  return trim(payload);
}

std::optional<Time> wall_clock_time(double unix_ms) {
  if (!(unix_ms >= 1e11 && unix_ms < static_cast<double>(zerk::unix_ms(latest)))) return std::nullopt;
  return from_unix_ms(std::llround(unix_ms));
}

void reject_message(const Message& message, DecoderSink& sink, Rejection reason, std::string_view detail) {
  sink.reject(reason, fmt::format("{}: {}", printable(message.topic), detail));
}

void reject_record(const Message& message, DecoderSink& sink, Rejection reason, std::size_t number,
                   std::string_view detail) {
  reject_message(message, sink, reason, number > 0 ? fmt::format("record {}: {}", number, detail) : detail);
}

std::string describe_long_tag(std::string_view tag) {
  return fmt::format("the tag {} is longer than {} bytes", quote(tag), longest_tag_bytes);
}

bool rejected_as_too_large(const Message& message, DecoderSink& sink) {
  if (message.payload.size() <= largest_payload_bytes) return false;
  reject_message(message, sink, Rejection::too_large,
                 fmt::format("the message has {} bytes; send readings in parts of at most {} MiB",
                             message.payload.size(), largest_payload_bytes >> 20));
  return true;
}

bool rejected_as_too_much_json(const Message& message, DecoderSink& sink) {
  if (rejected_as_too_large(message, sink)) return true;
  if (message.payload.size() <= most_json_items) return false;
  const auto begins_item = [](char c) { return c == ',' || c == '[' || c == '{'; };
  if (std::cmp_less_equal(std::ranges::count_if(message.payload, begins_item), most_json_items)) return false;
  reject_message(message, sink, Rejection::too_large,
                 fmt::format("the message has over {} JSON items; send readings in smaller parts", most_json_items));
  return true;
}

}  // namespace zerk
