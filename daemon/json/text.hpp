#pragma once

#include <boost/json/value.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "scheduler/core/time.hpp"

namespace zerk {

namespace json = boost::json;

/// Numbers are written in their shortest exact form, 12.5 rather than 1.25E1; one that is not finite is null.
std::string json_text(const json::value& value);

/// RFC 3339; null for `latest`, which means never.
json::value json_time(Time time);
inline json::value json_time(std::optional<Time> time) { return time ? json_time(*time) : nullptr; }

inline json::value json_day(std::optional<Day> day) { return day ? json::value(iso_date(*day)) : nullptr; }

template <class T>
json::value or_null(const std::optional<T>& value) {
  return value ? json::value(*value) : nullptr;
}

template <class Items, class Convert>
json::array json_list(const Items& items, const Convert& convert) {
  json::array list;
  for (const auto& item : items) list.emplace_back(convert(item));
  return list;
}

template <class Texts>
json::array json_list(const Texts& texts) {
  return json_list(texts, [](std::string_view text) { return text; });
}

}  // namespace zerk
