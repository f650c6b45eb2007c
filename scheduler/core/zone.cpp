#include "scheduler/core/zone.hpp"

#include <absl/time/time.h>

#include <cctype>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <mutex>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// Reads RFC 3339 field by field. Every reading may carry such a time, so it must be cheap.
class TimeScanner {
 public:
  explicit TimeScanner(std::string_view text) : rest_(text) {}

  bool finished() const { return ok_ && rest_.empty(); }

  bool take(std::string_view any_of) {
    if (rest_.empty() || any_of.find(rest_.front()) == std::string_view::npos) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void expect(std::string_view any_of) { ok_ = take(any_of) && ok_; }
  bool at_digit() const { return !rest_.empty() && rest_.front() >= '0' && rest_.front() <= '9'; }

  int digits(int count, int highest) {
    int value = 0;
    for (; count > 0 && at_digit(); --count) {
      value = value * 10 + (rest_.front() - '0');
      rest_.remove_prefix(1);
    }
    ok_ = ok_ && count == 0 && value <= highest;
    return value;
  }

  Duration time_of_day() {
    Duration time = std::chrono::hours(digits(2, 23));
    expect(":");
    time += std::chrono::minutes(digits(2, 59));
    if (!take(":")) return time;
    time += std::chrono::seconds(digits(2, 60));
    if (!take(".,")) return time;
    time += Duration(100 * digits(1, 9));
    for (int place = 10; at_digit(); place /= 10) time += Duration(place * digits(1, 9));
    return time;
  }

  std::optional<Duration> offset() {
    take(" ");
    if (take("Zz")) return Duration(0);
    const int sign = take("+") ? 1 : take("-") ? -1 : 0;
    if (sign == 0) return std::nullopt;
    Duration size = std::chrono::hours(digits(2, 23));
    if (take(":") || at_digit()) size += std::chrono::minutes(digits(2, 59));
    return sign * size;
  }

 private:
  std::string_view rest_;
  bool ok_ = true;
};

/// A name may come from an imported file. Abseil would open any path, and would remember each name that failed.
bool names_zone_file(std::string_view name) {
  const auto is_plain = [](std::string_view part) {
    const auto in_name = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '-' || c == '+'; };
    return !part.empty() && std::ranges::all_of(part, in_name);
  };
  // These two are files, but no browser or other machine knows what they mean.
  if (name == "localtime" || name == "posixrules" || !std::ranges::all_of(split(name, '/'), is_plain)) return false;
  const char* given = std::getenv("TZDIR");
  const std::filesystem::path folder = given != nullptr && *given != '\0' ? given : "/usr/share/zoneinfo";
  std::error_code unreadable;
  return std::filesystem::is_regular_file(folder / name, unreadable);
}

}  // namespace

struct Zone::Loaded {
  std::string name;
  absl::TimeZone rules;
};

Result<Zone> Zone::named(std::string_view name) {
  Zone zone;
  if (name == "UTC") return zone;
  Loaded loaded{std::string(name)};
  if (!names_zone_file(name) || !absl::LoadTimeZone(loaded.name, &loaded.rules)) {
    return refuse("{} is not a known time zone; give a name such as Europe/Paris or UTC", quote(name));
  }
  static std::mutex mutex;
  static std::map<std::string, Loaded> all;
  const std::scoped_lock lock(mutex);
  zone.zone_ = &all.try_emplace(loaded.name, loaded).first->second;
  return zone;
}

std::string Zone::name() const { return zone_ != nullptr ? zone_->name : "UTC"; }

LocalTime Zone::to_local(Time time) const {
  const int offset_s = zone_ != nullptr ? zone_->rules.At(absl::FromUnixMillis(unix_ms(time))).offset : 0;
  return LocalTime(time.time_since_epoch() + std::chrono::seconds(offset_s));
}

Time Zone::to_utc(LocalTime local, bool second_of_two) const {
  if (zone_ == nullptr) return Time(local.time_since_epoch());
  const auto whole = std::chrono::floor<std::chrono::seconds>(local);
  const auto found = zone_->rules.At(absl::CivilSecond(1970) + whole.time_since_epoch().count());
  if (found.kind == absl::TimeZone::TimeInfo::SKIPPED) return from_unix_ms(absl::ToUnixMillis(found.trans));
  return from_unix_ms(absl::ToUnixMillis(second_of_two ? found.post : found.pre)) + (local - whole);
}

std::string Zone::date(Time time) const { return date_time(time).substr(0, 10); }

std::string Zone::date_time(Time time) const {
  return rfc3339(Time(to_local(time).time_since_epoch())).substr(0, 16).replace(10, 1, " ");
}

Result<Time> parse_time(std::string_view text, const Zone& zone) {
  text = trim(text);
  if (const auto number = parse_number(text)) {
    // Smaller numbers are years, 20260301 and spreadsheet day counts: as Unix times they would all mean 1970.
    if (const auto time = from_unix_number(*number); time && *number >= 1e8) return *time;
    return refuse("{} is not a time in Unix seconds or milliseconds", quote(text));
  }
  TimeScanner scan(text);
  const std::chrono::year year(scan.digits(4, 9999));
  scan.expect("-");
  const int month = scan.digits(2, 12);
  scan.expect("-");
  const std::chrono::year_month_day day = year / month / scan.digits(2, 31);
  const Duration time_of_day = scan.take("Tt ") ? scan.time_of_day() : Duration(0);
  const auto offset = scan.offset();
  if (!scan.finished() || !day.ok()) {
    return refuse("{} is not a time; write it as 2026-03-01, 2026-03-01 14:05 or 2026-03-01T14:05:00Z", quote(text));
  }
  const Time shown = std::chrono::sys_days(day) + time_of_day;
  if (shown <= earliest || shown >= latest) return refuse("{} is not between the years 1900 and 2200", quote(text));
  return offset ? shown - *offset : zone.to_utc(LocalTime(shown.time_since_epoch()));
}

}  // namespace zerk
