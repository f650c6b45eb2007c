#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "scheduler/core/time.hpp"

namespace zerk {

/// One reading in a series' history. Millions are held in memory, so it is packed into 16 bytes.
class Sample {
 public:
  static constexpr Duration longest_hold = 35 * one_day;

  /// It has no value, and lies before every real one.
  Sample() = default;
  Sample(Time time, std::optional<double> value, Duration hold)
      : Sample(stored(time, value.value_or(0), value ? code_of(hold) : 0)) {}
  /// From the figures that another gave.
  static Sample stored(Time time, double value, std::int64_t hold_code) {
    Sample sample;
    sample.time_and_hold_ = (unix_ms(time) << hold_bits) | (hold_code & hold_mask);
    sample.value_ = hold_code == 0 ? 0 : value;
    return sample;
  }

  Time time() const { return from_unix_ms(time_and_hold_ >> hold_bits); }
  /// False for a null or bad-quality reading, which only ends the hold of the one before it.
  bool has_value() const { return hold_code() != 0; }
  double value() const { return value_; }
  std::chrono::seconds hold() const {
    return std::chrono::seconds(hold_code() +
                                std::max<std::int64_t>(0, hold_code() - exact_hold_s) * (long_hold_step_s - 1));
  }
  /// The hold in 20 bits: seconds up to 12 days, and from there on steps of five minutes.
  std::int64_t hold_code() const { return time_and_hold_ & hold_mask; }
  Time expiry() const { return time() + hold(); }

  bool operator==(const Sample&) const = default;

 private:
  static constexpr int hold_bits = 20;
  static constexpr std::int64_t hold_mask = (1 << hold_bits) - 1;
  static constexpr std::int64_t exact_hold_s = std::chrono::seconds(std::chrono::days(12)).count();
  static constexpr std::int64_t long_hold_step_s = 300;

  static std::int64_t code_of(Duration hold) {
    const auto seconds = std::clamp<std::int64_t>(hold.count() / 1000, 1, longest_hold.count() / 1000);
    if (seconds <= exact_hold_s) return seconds;
    return exact_hold_s + (seconds - exact_hold_s + long_hold_step_s - 1) / long_hold_step_s;
  }

  std::int64_t time_and_hold_ = INT64_MIN;
  double value_ = 0;
};
using Samples = std::vector<Sample>;

/// Of two for one time the larger value stands, so the outcome does not depend on which came first.
bool prevails(const Sample& sample, const Sample& other);
/// Puts samples in time order, one for each time.
void normalise(Samples& samples);
/// Adds normalised samples to normalised ones, and leaves them so.
void merge_into(Samples& samples, std::span<const Sample> more);

/// How many of some normalised samples lie before a time, or at it too.
std::size_t count_before(std::span<const Sample> samples, Time time);
inline std::size_t count_until(std::span<const Sample> samples, Time time) {
  return count_before(samples, time + Duration(1));
}
/// Of normalised samples, those within the span and the nearest on either side.
std::span<const Sample> around(std::span<const Sample> samples, Span span);

}  // namespace zerk
