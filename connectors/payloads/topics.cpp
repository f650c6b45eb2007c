#include "connectors/payloads/topics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// How many bytes at the front are one character that may stand in a level; 0 if they are not.
std::size_t plain_character_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  if (byte(0) < 0x80) {
    return byte(0) < 0x20 || std::string_view("/+#%\x7F").find(text[0]) != std::string_view::npos ? 0 : 1;
  }
  const std::size_t length = byte(0) >= 0xF0 ? 4 : byte(0) >= 0xE0 ? 3 : 2;
  if (!is_utf8(text.substr(0, length))) return 0;
  char32_t code = byte(0) & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) code = code << 6 | (byte(i) & 0x3FU);
  const bool refused = code < 0xA0 || (code >= 0xFDD0 && code <= 0xFDEF) || (code & 0xFFFE) == 0xFFFE;
  return refused ? 0 : length;
}

/// Takes the first level off a topic. What is left is nothing after the last level, which differs from an empty one.
std::string_view take_level(std::optional<std::string_view>& rest) {
  const auto slash = rest->find('/');
  const auto level = rest->substr(0, slash);
  rest = slash == std::string_view::npos ? std::nullopt : std::optional(rest->substr(slash + 1));
  return level;
}

}  // namespace

std::string encode_level(std::string_view name) {
  std::string level;
  while (!name.empty()) {
    const std::size_t length = plain_character_length(name);
    level += length > 0 ? name.substr(0, length) : fmt::format("%{:02X}", static_cast<unsigned char>(name[0]));
    name.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return level;
}

std::string decode_level(std::string_view level) {
  std::string name;
  for (std::size_t i = 0; i < level.size(); ++i) {
    const char* digits = level.data() + i + 1;
    unsigned char byte = 0;
    const bool encoded =
        level[i] == '%' && i + 2 < level.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    name += encoded ? static_cast<char>(byte) : level[i];
    if (encoded) i += 2;
  }
  return name;
}

bool filter_matches(std::string_view filter, std::string_view topic) {
  if (topic.starts_with('$') && !filter.starts_with('$')) return false;
  std::optional wanted = filter;
  std::optional given = topic;
  while (wanted) {
    const auto level = take_level(wanted);
    if (level == "#") return true;
    if (!given || (take_level(given) != level && level != "+")) return false;
  }
  return !given;
}

std::string site_prefix(std::string_view site) { return "zerk/" + encode_level(site) + "/"; }

std::vector<std::string> site_filters(std::string_view site) {
  const auto prefix = site_prefix(site);
  return {prefix + "register", prefix + "stock", prefix + "complete", prefix + "telemetry/#", prefix + "stores/#"};
}

std::optional<SiteTopic> classify_topic(std::string_view site, std::string_view topic) {
  using enum TopicKind;
  std::optional rest = topic;
  if (take_level(rest) != "zerk" || !rest || decode_level(take_level(rest)) != site || !rest) return std::nullopt;
  const auto first = take_level(rest);
  if (first == "orders" || first == "state" || first == "status") return SiteTopic{outgoing};

  const TopicKind kind = from_name<TopicKind>(first).value_or(unknown);
  if (kind == asset_register || kind == stock || kind == complete) {
    return SiteTopic{!rest ? kind : rest == "result" ? outgoing : unknown};
  }
  if (kind == telemetry && !rest) return SiteTopic{kind};
  if ((kind != telemetry && kind != store) || !rest) return SiteTopic{};

  SiteTopic found{kind, decode_level(take_level(rest))};
  if (kind == telemetry && rest && !rest->empty()) found.point = decode_level(take_level(rest));
  return rest || found.name.empty() ? SiteTopic{} : found;
}

}  // namespace zerk
