#include "connectors/payloads/json_values.hpp"

#include <fmt/format.h>

#include <cctype>
#include <charconv>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// Python and C print NaN or Infinity for a missing value. That is not JSON, and would make the whole batch fail.
std::string with_null_for_nan(std::string_view text) {
  std::string mended;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size();) {
    std::size_t length = quoted && text[i] == '\\' ? 2 : 1;
    if (text[i] == '"') quoted = !quoted;
    const auto letter = [&](std::size_t at) {
      return at < text.size() && std::isalpha(static_cast<unsigned char>(text[at])) != 0;
    };
    while (!quoted && (text[i] == '-' || letter(i)) && letter(i + length)) ++length;
    const auto piece = text.substr(i, length);
    mended += !quoted && length > 2 && text_value(piece).kind == Value::Kind::none ? "null" : piece;
    i += length;
  }
  return mended;
}

/// Tells the unit from the size, as from_unix_number does. 10^11 is the year 5138 in seconds but 1973 in milliseconds,
/// so real times in different units do not overlap.
double units_in_a_millisecond(double number, TimeUnit unit) {
  if (unit == TimeUnit::by_size) {
    unit = number < 1e11 ? TimeUnit::s : number < 1e14 ? TimeUnit::ms : number < 1e17 ? TimeUnit::us : TimeUnit::ns;
  }
  return unit == TimeUnit::s ? 1e-3 : unit == TimeUnit::ms ? 1 : unit == TimeUnit::us ? 1e3 : 1e6;
}

bool step_into(Json& at, std::string_view key) {
  if (at.is_object()) {
    const simdjson::dom::object object = at.get_object().value_unsafe();
    for (auto member = object.begin(), end = object.end(); member != end; ++member) {
      // Keys often have one letter, and a call to memcmp for each would take a tenth of the time.
      if (!std::ranges::equal(member.key(), key, [](char a, char b) { return a == b; })) continue;
      at = member.value();
      return true;
    }
    return false;
  }
  std::size_t position = 0;
  const auto [end, error] = std::from_chars(key.begin(), key.end(), position);
  if (!at.is_array() || error != std::errc() || end != key.end()) return false;
  const simdjson::dom::array elements = at.get_array().value_unsafe();
  for (const Json element : elements) {
    if (position-- > 0) continue;
    at = element;
    return true;
  }
  return false;
}

bool follow(Json& at, const JsonPath& path) {
  return std::ranges::all_of(path.steps, [&](const std::string& step) { return step_into(at, step); });
}

}  // namespace

Result<Json> JsonParser::parse(std::string_view payload) {
  const auto attempt = [this](std::string_view text) {
    padded_.assign(text).append(simdjson::SIMDJSON_PADDING, ' ');
    return parser_.parse(padded_.data(), text.size(), false);
  };
  payload = bare_text(payload);
  // One very large message must not leave its buffers behind for good.
  constexpr std::size_t largest_kept_bytes = 1 << 20;
  if (parser_.capacity() > std::max(largest_kept_bytes, 2 * payload.size())) *this = JsonParser();
  if (payload.empty()) return refuse("the message is empty");
  Json json;
  const auto error = attempt(payload).get(json);
  if (error == simdjson::SUCCESS || attempt(with_null_for_nan(payload)).get(json) == simdjson::SUCCESS) return json;
  const auto* cause = error == simdjson::UTF8_ERROR     ? "is not UTF-8"
                      : error == simdjson::NUMBER_ERROR ? "is not JSON, or has a number that cannot be read"
                      : error == simdjson::DEPTH_ERROR  ? "is nested too deeply"
                                                        : "is not JSON";
  return refuse("the message {}: {}", cause, printable(payload, 80));
}

// For speed, these inline all their calls and move through the document in place. Copying simdjson's small structs
// through memory would stall the processor.
[[gnu::flatten]] std::optional<Json> json_member(Json from, std::string_view key) {
  return step_into(from, key) ? std::optional(from) : std::nullopt;
}

[[gnu::flatten]] std::optional<Json> json_find(Json from, const JsonPath& path) {
  return follow(from, path) ? std::optional(from) : std::nullopt;
}

[[gnu::flatten]] std::optional<Json> json_find(Json from, const JsonPaths& paths) {
  for (const auto& path : paths) {
    if (Json at = from; follow(at, path)) return at;
  }
  return std::nullopt;
}

bool append_json_name(Json json, std::string& name) {
  if (std::string_view text; json.get(text) == simdjson::SUCCESS) {
    name += text.substr(0, longest_tag_bytes + 1);
    return !text.empty();
  }
  std::int64_t whole = 0;
  if (json.get(whole) != simdjson::SUCCESS) return false;
  name += fmt::format_int(whole).c_str();
  return true;
}

Value json_value(Json json) {
  if (double number = 0; json.get(number) == simdjson::SUCCESS) return {Value::Kind::number, number};
  if (bool flag = false; json.get(flag) == simdjson::SUCCESS) return {Value::Kind::flag, flag ? 1.0 : 0.0};
  if (std::string_view text; json.get(text) == simdjson::SUCCESS) return text_value(text);
  return {json.is_null() ? Value::Kind::none : Value::Kind::other};
}

Result<Time> json_time(Json json, TimeUnit unit, const Zone& zone) {
  double number = 0;
  if (std::string_view text; json.get(text) == simdjson::SUCCESS) {
    const auto written = text.find('-') == std::string_view::npos ? parse_number(text) : std::nullopt;
    if (!written) return parse_time(text, zone);
    number = *written;
  } else if (json.get(number) != simdjson::SUCCESS) {
    return refuse("{} is not a time", describe_json(json));
  }
  if (const auto time = wall_clock_time(number / units_in_a_millisecond(number, unit))) return *time;
  return refuse("{} is not a Unix time{}", describe_json(json),
                unit == TimeUnit::by_size ? "" : fmt::format(" in {}, the time_unit", name_of(unit)));
}

std::string describe_json(Json json) {
  if (json.is_object()) return "an object";
  if (json.is_array()) return "a list";
  return printable(simdjson::minify(json), 80);
}

}  // namespace zerk
