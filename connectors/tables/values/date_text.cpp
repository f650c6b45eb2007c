#include "connectors/tables/values/date_text.hpp"

#include <algorithm>
#include <cmath>

#include "connectors/tables/values/date_scanner.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

using std::chrono::sys_days;

std::optional<sys_days> calendar_day(DatePart year, DatePart month, DatePart day) {
  if ((year.digits != 2 && year.digits != 4) || month.digits > 2 || day.digits > 2) return std::nullopt;
  // As POSIX has it: 69 is 1969 and 68 is 2068.
  const int century = year.digits == 4 ? 0 : year.value < 69 ? 2000 : 1900;
  const auto date = std::chrono::year(century + year.value) / month.value / day.value;
  if (!date.ok() || sys_days(date) <= earliest || sys_days(date) >= latest) return std::nullopt;
  return sys_days(date);
}

DateText at_moment(Duration since_1970) {
  DateText date;
  const auto day = std::chrono::floor<std::chrono::days>(Time(since_1970));
  date.days.fill(day);
  date.clock = Time(since_1970) - day;
  return date;
}

/// The size tells a spreadsheet's day number from Unix seconds, ms, µs or ns. A Unix time before 1973 is refused.
std::optional<DateText> from_count(double count, bool counts_from_1904) {
  if (count >= 20'000 && count < 80'000) {
    DateText date = at_moment(from_day_count(count, counts_from_1904)->time_since_epoch());
    date.day_count = true;
    return date;
  }
  const double ms = count < 1e11 ? count * 1e3 : count < 1e14 ? count : count < 1e17 ? count / 1e3 : count / 1e6;
  const auto time = ms >= 1e11 ? from_unix_number(ms) : std::nullopt;
  if (!time) return std::nullopt;
  DateText date = at_moment(time->time_since_epoch());
  date.offset = Duration(0);
  return date;
}

void fill_days(DateText& date, const DateParts& parts) {
  const auto [a, b, c] = parts.numbers;
  constexpr DatePart first_day{1, 1};
  if (parts.month != 0) {
    const DatePart month{parts.month, 2};
    date.month_only = parts.count == 1 && a.digits == 4;
    date.short_year = parts.count == 2 && a.digits != 4 && b.digits != 4;
    if (date.month_only) date.days.fill(calendar_day(a, month, first_day));
    if (parts.count == 2) date.days.fill(a.digits == 4 ? calendar_day(a, month, b) : calendar_day(b, month, a));
    if (date.short_year) date.days[static_cast<std::size_t>(DateOrder::ymd)] = calendar_day(a, month, b);
  } else if (parts.count == 2 && (a.digits == 4 || b.digits == 4)) {
    date.month_only = true;
    // 2026.1 is not read as a month: it could be a number, January, or October (2026.10) without its last zero.
    if (a.digits != 4 || (b.digits == 2 && date.separator != ',')) {
      date.days.fill(a.digits == 4 ? calendar_day(a, b, first_day) : calendar_day(b, a, first_day));
    }
  } else if (parts.count == 3 && a.digits == 4) {
    date.days.fill(calendar_day(a, b, c));
  } else if (parts.count == 3) {
    date.short_year = c.digits != 4;
    date.days = {calendar_day(c, b, a), calendar_day(c, a, b), calendar_day(a, b, c)};
  }
}

/// 20260125, 202601251430 and 20260125143000, as against a count of seconds or milliseconds.
bool is_packed_date(std::string_view text) {
  return (text.size() == 8 || text.size() == 12 || text.size() == 14) && std::ranges::all_of(text, is_digit) &&
         (text.starts_with("19") || text.starts_with("20"));
}

}  // namespace

std::optional<DateText> scan_date(std::string_view text, bool counts_from_1904) {
  if (text.starts_with('\'')) text.remove_prefix(1);
  if (text.size() > 80) return std::nullopt;
  if (text.find_first_of("-/:") == std::string_view::npos && !is_packed_date(text)) {
    std::string plain(text);
    std::ranges::replace(plain, ',', '.');
    // A spreadsheet shows a long count as 1.77E+12, which has lost the day.
    if (plain.find_first_of("eE") < 11 && parse_number(plain)) return std::nullopt;
    if (const auto count = parse_number(plain); count && *count >= 10'000) return from_count(*count, counts_from_1904);
  }
  const auto parts = scan_date_parts(text);
  if (!parts) return std::nullopt;
  DateText date{.clock = parts->clock, .offset = parts->offset, .separator = parts->separator};
  fill_days(date, *parts);
  if (date.month_only && date.clock) return std::nullopt;
  if (std::ranges::none_of(date.days, [](const auto& day) { return day.has_value(); })) return std::nullopt;
  return date;
}

std::optional<Duration> scan_utc_offset(std::string_view text) {
  const auto parts = scan_date_parts("0:00 " + std::string(text));
  return parts && parts->count == 0 && parts->month == 0 ? parts->offset : std::nullopt;
}

std::optional<LocalTime> from_day_count(double days, bool counts_from_1904) {
  if (!(days >= 0 && days < 3e6)) return std::nullopt;
  using std::chrono::year;
  // Spreadsheets count a 29 February 1900 that never was, so from March 1900 on their day 0 is 30 December.
  const sys_days origin = counts_from_1904 ? year(1904) / 1 / 1 : year(1899) / 12 / (days < 61 ? 31 : 30);
  return LocalTime(origin.time_since_epoch() + Duration(std::llround(days * 86'400'000)));
}

}  // namespace zerk::tables
