#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace zerk {

using Duration = std::chrono::milliseconds;
using Time = std::chrono::sys_time<Duration>;
/// A day of the site's calendar.
using Day = std::chrono::local_days;

inline constexpr double hours_per_month = 730.5;
inline constexpr double hours_per_year = 8766;
inline constexpr Duration one_day = std::chrono::hours(24);

/// How far a sender's clock may be ahead of ours.
inline constexpr Duration clock_tolerance = std::chrono::minutes(5);

/// The ends of time. Unlike Time::min() and max(), they leave room for arithmetic and can be printed.
inline constexpr Time earliest = std::chrono::sys_days(std::chrono::year(1900) / 1 / 1);
inline constexpr Time latest = std::chrono::sys_days(std::chrono::year(2200) / 1 / 1);

constexpr Time from_unix_ms(std::int64_t ms) { return Time(Duration(ms)); }
constexpr std::int64_t unix_ms(Time time) { return time.time_since_epoch().count(); }
constexpr double in_hours(Duration duration) { return static_cast<double>(duration.count()) / 3.6e6; }

/// To the nearest millisecond; anything beyond a thousand years, infinity too, counts as a thousand years.
constexpr Duration from_hours(double hours) {
  const double ms = std::clamp(hours, -1000 * hours_per_year, 1000 * hours_per_year) * 3.6e6;
  return Duration(static_cast<std::int64_t>(ms < 0 ? ms - 0.5 : ms + 0.5));
}

/// The UTC midnight at or before a time.
constexpr Time start_of_day(Time time) { return std::chrono::floor<std::chrono::days>(time); }

/// From `from` up to, but not including, `to`.
struct Span {
  Time from;
  Time to;

  bool empty() const { return to <= from; }
  double hours() const { return empty() ? 0 : in_hours(to - from); }
  Span overlap(Span other) const { return {std::max(from, other.from), std::min(to, other.to)}; }
  /// The least span that holds both. {latest, earliest} adds nothing.
  Span with(Span other) const { return {std::min(from, other.from), std::max(to, other.to)}; }
  bool operator==(const Span&) const = default;
};

/// RFC 3339 in UTC, with milliseconds only where there are any.
std::string rfc3339(Time time);

/// As 2026-03-01, and back.
std::string iso_date(Day day);
std::optional<Day> parse_day(std::string_view text);

/// Unix seconds or milliseconds, told apart by size: 10^11 is the year 5138 in seconds and 1973 in milliseconds.
std::optional<Time> from_unix_number(double number);

/// A length of time for people: "40 minutes", "36 hours", "12 days", "7 months", "2.5 years".
std::string describe_hours(double hours);

}  // namespace zerk
