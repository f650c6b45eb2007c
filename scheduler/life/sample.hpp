#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "scheduler/core/time.hpp"

namespace zerk {

/// One reading in a series' history. Millions are held in memory, so it is packed into 16 bytes.
class Sample {
 public:
  static constexpr Duration longest_hold = 12 * one_day;

  Sample(Time time, std::optional<double> value, Duration hold)
      : time_ms_(unix_ms(time)),
        hold_s_(value ? std::clamp<std::int64_t>(hold.count() / 1000, 1, longest_hold.count() / 1000) : 0),
        value_(value.value_or(0)) {}

  Time time() const { return from_unix_ms(time_ms_); }
  /// False for a null or bad-quality reading, which only ends the hold of the one before it.
  bool has_value() const { return hold_s_ != 0; }
  double value() const { return value_; }
  std::chrono::seconds hold() const { return std::chrono::seconds(hold_s_); }
  Time expiry() const { return time() + hold(); }

  bool operator==(const Sample&) const = default;

 private:
  std::int64_t time_ms_ : 44;
  std::uint64_t hold_s_ : 20;
  double value_;
};
using Samples = std::vector<Sample>;

/// Puts samples in time order, one for each time. Of two for one time the larger value stands, so the outcome does
/// not depend on which came first.
void normalise(Samples& samples);

}  // namespace zerk
