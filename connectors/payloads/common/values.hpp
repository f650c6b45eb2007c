#pragma once
// What all formats share about values, times and sizes.

#include <optional>
#include <string_view>

#include "connectors/payloads/common/decoder_interface.hpp"

namespace zerk {

struct Value {
  enum class Kind : std::uint8_t { number, flag, none, other };

  Kind kind = Kind::none;  ///< `none` is null or NaN; `other` is text or a structure.
  double number = 0;

  std::optional<double> reading() const {
    return kind == Kind::number || kind == Kind::flag ? std::optional(number) : std::nullopt;
  }
};

/// A number, a word for on or off, or a word for no value, in any case.
Value text_value(std::string_view text);

/// Without a byte order mark, a closing NUL or surrounding spaces.
std::string_view bare_text(std::string_view payload);

/// Nothing outside the years 1973 to 2200. A smaller number is a device's uptime, or a clock that was never set.
std::optional<Time> wall_clock_time(double unix_ms);

inline constexpr std::size_t largest_payload_bytes = 16 << 20;
/// Values, lists and objects in one JSON message. Each takes memory, however short it is.
inline constexpr std::size_t most_json_items = 2'000'000;
inline constexpr std::size_t longest_tag_bytes = 1024;

/// Rejects with the topic in front of the detail.
void reject_message(const Message& message, DecoderSink& sink, Rejection reason, std::string_view detail);
/// The same with the record's number, unless that is 0.
void reject_record(const Message& message, DecoderSink& sink, Rejection reason, std::size_t number,
                   std::string_view detail);
std::string describe_long_tag(std::string_view tag);
/// Whether the message was rejected for its size.
bool rejected_as_too_large(const Message& message, DecoderSink& sink);
/// The same, or for the number of its items.
bool rejected_as_too_much_json(const Message& message, DecoderSink& sink);

inline constexpr std::string_view retained_without_time =
    "a retained message with no time of its own may be of any age";

}  // namespace zerk
