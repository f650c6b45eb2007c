#include "connectors/tables/values/date_scanner.hpp"

#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

using std::chrono::hours;
using std::chrono::minutes;

class DateScanner {
 public:
  explicit DateScanner(std::string_view text) : rest_(text) {}

  std::optional<DateParts> scan() {
    while (ok_ && !rest_.empty()) {
      const char c = rest_.front();
      if (is_digit(c)) {
        number_or_clock();
      } else if ((c == '+' || c == '-') && parts_.clock && (date_complete() || zone_named_ || parts_.count == 0)) {
        offset();
      } else if (is_letter(c) || static_cast<unsigned char>(c) >= 0x80) {
        word();
      } else {
        ok_ = std::string_view(" -/.,_()").find(c) != std::string_view::npos || (c == ':' && date_complete());
        if (parts_.count == 1 && parts_.separator == 0) parts_.separator = c;
        rest_.remove_prefix(1);
      }
    }
    return ok_ ? std::optional(parts_) : std::nullopt;
  }

 private:
  bool date_complete() const { return parts_.count + (parts_.month != 0 ? 1 : 0) >= 3; }

  std::size_t digits_ahead(std::size_t from = 0) const {
    std::size_t end = from;
    while (end < rest_.size() && is_digit(rest_[end])) ++end;
    return end - from;
  }

  /// Takes one of the marks if a digit follows it.
  bool take_mark(std::string_view marks) {
    if (rest_.empty() || marks.find(rest_.front()) == std::string_view::npos || digits_ahead(1) == 0) return false;
    rest_.remove_prefix(1);
    return true;
  }

  int take_digits(std::size_t count, int highest = 9999) {
    int value = 0;
    ok_ = ok_ && count > 0 && count <= 4 && digits_ahead() >= count;
    for (; ok_ && count > 0; --count, rest_.remove_prefix(1)) value = value * 10 + (rest_.front() - '0');
    ok_ = ok_ && value <= highest;
    return value;
  }

  void take_number(std::size_t digits) {
    ok_ = ok_ && !date_complete();
    if (ok_) parts_.numbers[parts_.count++] = {take_digits(digits), digits};
  }

  void number_or_clock() {
    const std::size_t digits = digits_ahead();
    if (date_complete() || (digits <= 2 && rest_.substr(digits).starts_with(':'))) return clock(digits);
    if (digits < 8 || parts_.count > 0) return take_number(digits);
    const bool year_first = rest_.starts_with("19") || rest_.starts_with("20");
    ok_ = year_first && digits % 2 == 0;
    for (const std::size_t size : {4, 2, 2}) take_number(size);
  }

  void clock(std::size_t digits) {
    const bool packed = digits == 4 || digits == 6;
    ok_ = ok_ && !parts_.clock && (packed || digits <= 2);
    Duration time = hours(take_digits(packed ? 2 : digits, 24));
    const auto next_field = [&](std::string_view marks) { return packed ? digits_ahead() > 0 : take_mark(marks); };
    if (next_field(":.hH")) {
      time += minutes(take_digits(2, 59));
      if (next_field(":.")) {
        time += std::chrono::seconds(take_digits(packed ? 2 : digits_ahead(), 60));
        if (take_mark(".,:")) {
          for (int place = 100; ok_ && digits_ahead() > 0; place /= 10) time += Duration(place * take_digits(1));
        }
      }
      ok_ = ok_ && digits_ahead() == 0;
    } else {
      const std::string after = squash(rest_);
      ok_ = ok_ && (after.starts_with("am") || after.starts_with("pm") || after == "h" || after == "uhr");
    }
    ok_ = ok_ && time <= hours(24);
    parts_.clock = time;
  }

  void offset() {
    const int sign = rest_.front() == '-' ? -1 : 1;
    ok_ = take_mark("+-") && parts_.offset.value_or(Duration(0)) == Duration(0);
    Duration size = hours(take_digits(digits_ahead() % 2 == 1 ? 1 : 2, 14));
    if (take_mark(":") || digits_ahead() > 0) size += minutes(take_digits(2, 59));
    parts_.offset = sign * size;
    zone_named_ = false;
    offset_given_ = true;
  }

  void half_of_day(bool afternoon) {
    ok_ = *parts_.clock < hours(13);
    parts_.clock = *parts_.clock % hours(12) + hours(afternoon ? 12 : 0);
  }

  void word() {
    std::size_t size = 0;
    while (size < rest_.size() && (is_letter(rest_[size]) || static_cast<unsigned char>(rest_[size]) >= 0x80)) ++size;
    if (size == 1 && rest_.front() == 'T') return rest_.remove_prefix(1);
    if (parts_.clock && size == 1 && lower(rest_.substr(1, 2)) == ".m") size = 3;
    const std::string key = squash(rest_.substr(0, size));
    rest_.remove_prefix(size);
    if (parts_.clock && (key == "am" || key == "pm")) return half_of_day(key == "pm");
    if (const auto zone = meaning("zone", key)) {
      if (!offset_given_) parts_.offset = minutes(static_cast<int>(*parse_number(*zone)));
      zone_named_ = true;
    } else if (const auto month = meaning("month", key)) {
      ok_ = parts_.month == 0 && !date_complete();
      parts_.month = static_cast<int>(*parse_number(*month));
    } else {
      ok_ = key.empty() || meaning("date_filler", key) || (key == "h" && parts_.clock);
    }
  }

  std::string_view rest_;
  DateParts parts_;
  bool ok_ = true;
  bool zone_named_ = false;
  bool offset_given_ = false;
};

}  // namespace

std::optional<DateParts> scan_date_parts(std::string_view text) { return DateScanner(text).scan(); }

}  // namespace zerk::tables
