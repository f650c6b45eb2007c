#include "daemon/intake/standing_value.hpp"

#include <fmt/format.h>

#include <sstream>

namespace zerk {

StandingValue::StandingValue(const std::string& saved) {
  std::istringstream fields(saved);
  for (Time* time : {&changed_at_, &stamp_, &sent_}) {
    if (std::int64_t ms = 0; fields >> ms) *time = from_unix_ms(ms);
  }
  if (double value = 0; fields >> value) value_ = value;
}

std::string StandingValue::saved() const {
  return fmt::format("{} {} {} {}", unix_ms(changed_at_), unix_ms(stamp_), unix_ms(sent_),
                     value_ ? fmt::format("{}", *value_) : "bad");
}

bool StandingValue::is_present(const Reading& reading) {
  if (reading.dated_on_arrival || (value_ && reading.value && reading.time > stamp_)) return true;
  if (std::max(reading.sent, reading.time) < sent_) return false;
  // Of two with one stamp, the later to come is the later change.
  if (reading.time >= stamp_) return true;
  // A value that is good again may have its old stamp.
  if (!value_ && reading.value && reading.time >= changed_at_) return reading.sent == earliest || reading.sent > stamp_;
  // Any other old stamp is of a value that was saved up, unless a later message repeats it: then a clock was set back.
  const bool is_repeated = reading.time == outdated_stamp_ && reading.sent > outdated_sent_ && outdated_sent_ > stamp_;
  outdated_stamp_ = reading.time;
  outdated_sent_ = reading.sent;
  return is_repeated;
}

StandingValue::Report StandingValue::follow(const Reading& reading, Time latest_possible) {
  if (std::max(stamp_, sent_) > latest_possible) changed_at_ = stamp_ = sent_ = earliest;
  if (!is_present(reading)) return Report::outdated;
  if (reading.value == value_ && reading.time == stamp_) return Report::same;
  value_ = reading.value;
  sent_ = reading.sent;
  if (reading.value) changed_at_ = reading.time;
  if (reading.value || !reading.dated_on_arrival) stamp_ = reading.time;
  return Report::change;
}

}  // namespace zerk
