#pragma once

#include <string>
#include <string_view>

#include "scheduler/core/result.hpp"
#include "scheduler/core/time.hpp"

namespace zerk {

/// What a wall clock shows.
using LocalTime = std::chrono::local_time<Duration>;

/// A site's time zone; UTC by default. After the last change that the zone's file lists, the file's yearly rule holds.
class Zone {
 public:
  Zone() = default;
  /// By IANA name, such as Europe/Paris. The file is read once, from $TZDIR or else /usr/share/zoneinfo.
  static Result<Zone> named(std::string_view name);

  std::string name() const;
  LocalTime to_local(Time time) const;
  /// A wall time that occurs twice is taken as the first, or as the second when asked. One that the clocks skip is
  /// taken as the moment of the change.
  Time to_utc(LocalTime local, bool second_of_two = false) const;

  Day day_of(Time time) const { return std::chrono::floor<std::chrono::days>(to_local(time)); }
  /// The site's midnight at which the day begins.
  Time start_of(Day day) const { return to_utc(day); }
  Span span_of(Day day) const { return {start_of(day), start_of(day + std::chrono::days(1))}; }
  /// Its last second.
  Time end_of(Day day) const { return span_of(day).to - std::chrono::seconds(1); }

  /// "2026-03-01" and "2026-03-01 14:05", for people.
  std::string date(Time time) const;
  std::string date_time(Time time) const;

 private:
  struct Loaded;
  const Loaded* zone_ = nullptr;  ///< Null for UTC.
};

/// RFC 3339, or Unix seconds or milliseconds. The seconds or the whole time of day may be left out, and a time with
/// no offset is in `zone`.
Result<Time> parse_time(std::string_view text, const Zone& zone);

}  // namespace zerk
