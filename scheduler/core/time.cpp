#include "scheduler/core/time.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "scheduler/core/text.hpp"

namespace zerk {

std::string iso_date(Day day) {
  const std::chrono::year_month_day date(day);
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()));
}

std::string rfc3339(Time time) {
  const auto day = std::chrono::floor<std::chrono::days>(time);
  const std::chrono::hh_mm_ss clock(time - day);
  const auto ms = clock.subseconds().count();
  return fmt::format("{}T{:02}:{:02}:{:02}{}Z", iso_date(Day(day.time_since_epoch())), clock.hours().count(),
                     clock.minutes().count(), clock.seconds().count(), ms == 0 ? "" : fmt::format(".{:03}", ms));
}

std::optional<Day> parse_day(std::string_view text) {
  if (text.size() != 10 || text[4] != '-' || text[7] != '-') return std::nullopt;
  const auto part = [&](std::size_t from, std::size_t digits) {
    unsigned number = 0;
    const char* end = text.data() + from + digits;
    return std::from_chars(text.data() + from, end, number).ptr == end ? number : 0;
  };
  const auto date =
      std::chrono::year(static_cast<int>(part(0, 4))) / std::chrono::month(part(5, 2)) / std::chrono::day(part(8, 2));
  const Time start = std::chrono::sys_days(date);
  return date.ok() && start >= earliest && start < latest ? std::optional(Day(date)) : std::nullopt;
}

std::optional<Time> from_unix_number(double number) {
  const double ms = number < 1e11 ? number * 1000 : number;
  if (!(ms >= 0 && ms < static_cast<double>(unix_ms(latest)))) return std::nullopt;
  return from_unix_ms(std::llround(ms));
}

std::string describe_hours(double hours) {
  if (hours < 1.5) return counted(std::llround(hours * 60), "minute");
  if (hours < 48) return counted(std::llround(hours), "hour");
  if (hours < 3 * hours_per_month) return counted(std::llround(hours / 24), "day");
  if (hours < 2 * hours_per_year) return counted(std::llround(hours / hours_per_month), "month");
  return fmt::format("{} years", rounded(hours / hours_per_year, 1));
}

}  // namespace zerk
