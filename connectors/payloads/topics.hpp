#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scheduler/core/names.hpp"

namespace zerk {

/// A name as one level of a topic. Besides / + # and %, it encodes what a broker refuses: control characters,
/// Unicode's non-characters and bytes that are not UTF-8.
std::string encode_level(std::string_view name);
/// A % without two hexadecimal digits after it is kept, so that a name such as "50%" works without encoding.
std::string decode_level(std::string_view level);

bool filter_matches(std::string_view filter, std::string_view topic);

/// "zerk/<site>/", to which "status" or "orders/<crew>" is added.
std::string site_prefix(std::string_view site);
/// The topics that zerk listens to. They leave out what it publishes itself.
std::vector<std::string> site_filters(std::string_view site);

enum class TopicKind : std::uint8_t { asset_register, stock, complete, telemetry, store, outgoing, unknown };
constexpr auto names_of(TopicKind) {
  return words("register", "stock", "complete", "telemetry", "stores", "outgoing", "unknown");
}

struct SiteTopic {
  TopicKind kind = TopicKind::unknown;
  std::string name;   ///< The asset or store, decoded. Empty for plain `telemetry`.
  std::string point;  ///< Decoded; may be empty.
};

/// Nothing for a topic outside `zerk/<site>/`. Results, orders, state and status are `outgoing`.
std::optional<SiteTopic> classify_topic(std::string_view site, std::string_view topic);

}  // namespace zerk
