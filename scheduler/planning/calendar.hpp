// When a site works, and with whom.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "scheduler/core/names.hpp"
#include "scheduler/core/zone.hpp"
#include "scheduler/orders/booking.hpp"

namespace zerk {

enum class Weekday : std::uint8_t { mon, tue, wed, thu, fri, sat, sun };
constexpr auto names_of(Weekday) { return words("mon", "tue", "wed", "thu", "fri", "sat", "sun"); }

inline Weekday weekday_of(Day day) { return static_cast<Weekday>(std::chrono::weekday(day).iso_encoding() - 1); }
inline Day monday_of(Day day) { return day - (std::chrono::weekday(day) - std::chrono::Monday); }

/// Both ends belong to it.
struct Days {
  Day first, last;
  bool holds(Day day) const { return first <= day && day <= last; }
};
inline Days week_of(Day day) { return {monday_of(day), monday_of(day) + std::chrono::days(6)}; }

struct WorkCalendar {
  /// Never empty.
  std::set<Weekday> working_days{Weekday::mon, Weekday::tue, Weekday::wed, Weekday::thu, Weekday::fri};
  std::set<Day> holidays;
  /// The day on which zerk releases the coming week by itself.
  std::optional<Weekday> release_on;

  bool is_working(Day day) const { return working_days.contains(weekday_of(day)) && !holidays.contains(day); }
  /// The day itself, or else the first working day after it.
  Day working_day_from(Day day) const;
  /// The last working day that begins before work is due, by the site's clock.
  Day last_day_before(LocalTime due) const;
  /// The last day of the week that zerk has to release by itself by now.
  std::optional<Day> released_until(LocalTime now) const;
};

struct Crew {
  std::string name;
  /// The labour that it has for this work on a working day, all its people together.
  std::optional<double> hours_per_day;
  std::vector<std::string> people;
};

/// In any case. Null where the settings do not have it.
const Crew* find_crew(const std::vector<Crew>& crews, std::string_view name);

}  // namespace zerk
