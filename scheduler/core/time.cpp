#include "scheduler/core/time.hpp"

#include <fmt/core.h>

#include <cmath>

#include "scheduler/core/text.hpp"

namespace zerk {

std::string rfc3339(Time time) {
  const auto day = std::chrono::floor<std::chrono::days>(time);
  const std::chrono::year_month_day date(day);
  const std::chrono::hh_mm_ss clock(time - day);
  const auto ms = clock.subseconds().count();
  return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}{}Z", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()), clock.hours().count(),
                     clock.minutes().count(), clock.seconds().count(), ms == 0 ? "" : fmt::format(".{:03}", ms));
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
