#pragma once

#include <optional>
#include <string_view>

#include "scheduler/core/names.hpp"
#include "scheduler/core/time.hpp"

namespace zerk {

enum class Signal : std::uint8_t { speed, temp, load, vibration, running, hours, humidity };

/// The values that a working sensor can report. Outside them lie fault codes such as 32767 and -9999.
struct SignalRange {
  double lowest;
  double highest;
};

struct KindOfSignal {
  std::string_view name;
  /// The column of the register or the stock list that names its SCADA tag.
  std::string_view tag_column;
  SignalRange range;
};

/// In the order of Signal.
inline constexpr std::array kinds_of_signal{
    KindOfSignal{"speed_rpm", "speed_tag", {-500'000, 500'000}},
    KindOfSignal{"temp_c", "temp_tag", {-80, 400}},
    KindOfSignal{"load_kn", "load_tag", {0, 100'000}},
    KindOfSignal{"vibration_mm_s", "vibration_tag", {0, 1000}},
    KindOfSignal{"running", "running_tag", {0, 1}},
    KindOfSignal{"hours", "hours_tag", {0, 4'294'967'296}},
    KindOfSignal{"humidity_pct", "humidity_tag", {0, 100}},
};
inline constexpr std::size_t signal_count = kinds_of_signal.size();

constexpr auto names_of(Signal) {
  std::array<std::string_view, signal_count> names;
  for (std::size_t i = 0; i < signal_count; ++i) names[i] = kinds_of_signal[i].name;
  return names;
}
constexpr SignalRange possible_range(Signal signal) { return kinds_of_signal[static_cast<std::size_t>(signal)].range; }

/// What a reading is of. A tag has no signal of its own: the register's `*_tag` columns give it one.
enum class Origin : std::uint8_t { point, asset, store, tag };
constexpr auto names_of(Origin) { return words("point", "asset", "store", "tag"); }

/// One value on its way in, in its signal's unit. The texts belong to the caller and last only for the call.
struct Reading {
  Origin origin = Origin::tag;
  std::string_view name;   ///< The asset, store or tag.
  std::string_view point;  ///< With Origin::point only.
  Signal signal = Signal::speed;
  Time time;
  /// Empty for a null or bad-quality value, which ends the hold of the one before it. A flag is 0 or 1.
  std::optional<double> value;
  /// How long the value stands if no other follows.
  Duration hold = std::chrono::hours(1);
  /// Not a new value: a source that reports only changes repeats the last one, so that its hold does not run out.
  bool renewal = false;
  /// It came with no time, so `time` is by zerk's clock.
  bool dated_on_arrival = false;
  /// Where a file holds it, as the spreadsheet numbers its rows.
  std::size_t row = 0;
  /// Many gateways stamp a value with its last change. This is the time of the message that says that it still holds.
  std::optional<Time> repeated_at;
  /// The time that its message gives for itself, beside the value's; `earliest` where there is none.
  Time sent = earliest;
  /// A technician read it. Such readings make a series of their own, which is never silent or stuck.
  bool by_hand = false;
};

enum class Rejection : std::uint8_t {
  malformed,
  unknown_topic,
  unknown_asset,
  unknown_point,
  unknown_store,
  unknown_signal,
  impossible_value,
  bad_time,
  future,
  too_old,
  stale_retained,
  out_of_sequence,
  too_large,
  refused,
};
constexpr auto names_of(Rejection) {
  return words("malformed", "unknown_topic", "unknown_asset", "unknown_point", "unknown_store", "unknown_signal",
               "impossible_value", "bad_time", "future", "too_old", "stale_retained", "out_of_sequence", "too_large",
               "refused");
}

/// Where a decoder or a file reader puts what it finds. One bad record never stops the rest.
class ReadingSink {
 public:
  virtual ~ReadingSink() = default;
  virtual void take(const Reading& reading) = 0;
  /// `detail` names the place within the input and the cause.
  virtual void reject(Rejection reason, std::string_view detail) = 0;
};

}  // namespace zerk
