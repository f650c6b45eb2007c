#include "connectors/payloads/topics.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <charconv>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// How many bytes at the front are one character that may stand in a level; 0 if they are not.
std::size_t plain_character_length(std::string_view text) {
  utf8proc_int32_t code = 0;
  const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
  if (length <= 0) return 0;
  const bool reserved = code == '/' || code == '+' || code == '#' || code == '%';
  const bool control = utf8proc_category(code) == UTF8PROC_CATEGORY_CC;
  const bool non_character = (code >= 0xFDD0 && code <= 0xFDEF) || (code & 0xFFFE) == 0xFFFE;
  return reserved || control || non_character ? 0 : static_cast<std::size_t>(length);
}

/// Removes and returns the first level. After the last level `rest` is nullopt; "" means that an empty level is left.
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
