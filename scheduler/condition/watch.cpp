#include "scheduler/condition/watch.hpp"

#include <cmath>

namespace zerk {
namespace {

/// The settled temperature follows a rise faster than a fall, so that a cool night does not make the next day look
/// sudden. Far below it the machine has most likely stopped, and it hardly follows at all.
constexpr double follow_rise_h = 6;
constexpr double follow_fall_h = 72;
constexpr double follow_stop_h = 336;

/// One glitch must not trip an alarm, however long it is held.
constexpr int least_readings = 2;
constexpr double store_hysteresis_c = 2;
constexpr double store_hysteresis_pct = 5;

enum class Evidence { good, unclear, bad };

Evidence above(double value, double limit, double hysteresis) {
  if (value > limit) return Evidence::bad;
  return value > limit - hysteresis ? Evidence::unclear : Evidence::good;
}

/// Judges one signal over one stretch.
class Observation {
 public:
  Observation(Watch& watch, const ConditionPolicy& policy, std::vector<Alarm>& tripped)
      : watch_(watch), policy_(policy), tripped_(tripped) {}

  /// False where the signal has no value in the stretch, or has been watched that far already.
  bool begin(Signal signal, Watched& watched, std::optional<double> value, const Stretch& stretch, Time newest) {
    span_ = stretch.span.overlap({watched.until, newest});
    if (span_.empty()) return false;
    watched.until = span_.to;
    if (!value) return false;
    const Time read_at = stretch.read_at[static_cast<std::size_t>(signal)];
    signal_ = signal;
    value_ = *value;
    new_reading_ = read_at != watched.read_at;
    unchanged_ = watched.read_at != earliest && watched.value == *value;
    watched.read_at = read_at;
    watched.value = *value;
    return true;
  }

  void temperature(const Stretch& stretch, const WatchLimits& limits) {
    if (limits.store) {
      const double frost = policy_.store_lowest_c;
      const bool cold = value_ < frost + store_hysteresis_c;
      judge(
          AlarmKind::store_temperature,
          cold ? above(frost, value_, store_hysteresis_c) : above(value_, policy_.store_highest_c, store_hysteresis_c),
          cold ? frost : policy_.store_highest_c, policy_.store_duration);
      return;
    }
    if (stretch.standing_still) {
      watch_.steady_h = 0;
      return;
    }
    if (limits.lubricant) {
      const auto [lowest, highest] = *limits.lubricant;
      judge(AlarmKind::too_hot, above(value_, highest, policy_.temperature_hysteresis_c), highest);
      judge(AlarmKind::too_cold, above(lowest, value_, policy_.temperature_hysteresis_c), lowest);
    }
    rise(stretch, limits);
    stuck();
  }

  void vibration(const Stretch& stretch, const WatchLimits& limits) {
    if (stretch.standing_still) return;
    const double band = policy_.vibration_hysteresis;
    judge(AlarmKind::vibration_c, above(value_, limits.zone_c_mm_s, limits.zone_c_mm_s * band), limits.zone_c_mm_s);
    judge(AlarmKind::vibration_d, above(value_, limits.zone_d_mm_s, limits.zone_d_mm_s * band), limits.zone_d_mm_s);
    if (value_ > 0 || stretch.conditions.speed_rpm) stuck();
  }

  void humidity() {
    const double limit = policy_.store_highest_humidity_pct;
    judge(AlarmKind::store_humidity, above(value_, limit, store_hysteresis_pct), limit, policy_.store_duration);
  }

 private:
  void rise(const Stretch& stretch, const WatchLimits& limits) {
    const auto moved = [&](std::optional<double> now, double& steady) {
      if (!now || std::abs(*now - steady) <= steady * policy_.steady_within) return false;
      steady = *now;
      return true;
    };
    const bool new_speed = moved(stretch.conditions.speed_rpm, watch_.steady_rpm);
    if (moved(stretch.conditions.load_kn, watch_.steady_kn) || new_speed) watch_.steady_h = 0;
    const bool warming_up = watch_.steady_h < in_hours(policy_.warm_up);
    watch_.steady_h += span_.hours();
    if (warming_up || !watch_.settled_c) {
      watch_.settled_c = value_;
      return;
    }
    // The settled temperature waits, so a rise that outlasts the running-in is still seen.
    if (span_.from >= limits.greased && span_.from < limits.greased + policy_.after_greasing) return;

    double& settled = *watch_.settled_c;
    const double risen = value_ - settled;
    judge(AlarmKind::sudden_rise, above(risen, policy_.sudden_rise_c, policy_.temperature_hysteresis_c), settled);
    const double follow_h = risen > 0 ? follow_rise_h : -risen < policy_.sudden_rise_c ? follow_fall_h : follow_stop_h;
    settled += risen * (1 - std::exp(-span_.hours() / follow_h));
  }

  void stuck() {
    judge(AlarmKind::sensor_stuck, unchanged_ ? Evidence::bad : Evidence::good, 0, policy_.stuck_after, Duration(0));
  }

  void judge(AlarmKind kind, Evidence evidence, double limit, std::optional<Duration> trip_after = {},
             std::optional<Duration> clear_after = {}) {
    auto& latches = watch_.latches;
    auto latch = std::ranges::find_if(
        latches, [&](const Latch& each) { return each.alarm.kind == kind && each.alarm.signal == signal_; });
    if (latch == latches.end()) {
      if (evidence != Evidence::bad) return;
      latch = latches.insert(latch, Latch{{kind, signal_, span_.from, value_, limit}});
    }
    if (latch->on) {
      latch->pending_h = evidence == Evidence::good ? latch->pending_h + span_.hours() : 0;
      const bool cleared =
          latch->pending_h > 0 && from_hours(latch->pending_h) >= clear_after.value_or(policy_.clear_after);
      if (cleared) latches.erase(latch);
    } else if (evidence == Evidence::good) {
      latches.erase(latch);
    } else if (evidence == Evidence::bad) {
      latch->pending_h += span_.hours();
      latch->pending_readings += new_reading_ ? 1 : 0;
      if (from_hours(latch->pending_h) < trip_after.value_or(policy_.minimum_duration)) return;
      if (latch->pending_readings < least_readings) return;
      latch->alarm.value = value_;
      *latch = {latch->alarm, true};
      tripped_.push_back(latch->alarm);
    }
  }

  Watch& watch_;
  const ConditionPolicy& policy_;
  std::vector<Alarm>& tripped_;
  Span span_;
  Signal signal_ = Signal::temp;
  double value_ = 0;
  bool new_reading_ = false;
  bool unchanged_ = false;
};

}  // namespace

std::vector<Alarm> keep_watch(Watch& watch, const Machine& machine, const History& history,
                              const NewestReadings& newest, const WatchLimits& limits, const ConditionPolicy& policy) {
  const auto newest_of = [&](Signal signal) { return newest[static_cast<std::size_t>(signal)]; };
  Span unwatched{latest, earliest};
  for (const Span each :
       {Span{watch.temp.until, newest_of(Signal::temp)}, Span{watch.vibration.until, newest_of(Signal::vibration)},
        Span{watch.humidity.until, newest_of(Signal::humidity)}}) {
    if (!each.empty()) unwatched = unwatched.with(each);
  }
  if (unwatched.empty()) return {};
  unwatched = unwatched.overlap(history.extent());

  std::vector<Alarm> tripped;
  Observation seen(watch, policy, tripped);
  // A day at a time, to bound the memory that a long backlog takes.
  for (Time from = unwatched.from; from < unwatched.to; from += one_day) {
    const Span part = unwatched.overlap({from, from + one_day});
    const Channels channels = history.readings(part);
    Stretches stretches(machine, channels, part);
    while (const Stretch* stretch = stretches.next()) {
      const Conditions& now = stretch->conditions;
      if (seen.begin(Signal::temp, watch.temp, now.temp_c, *stretch, newest_of(Signal::temp))) {
        seen.temperature(*stretch, limits);
      }
      if (seen.begin(Signal::vibration, watch.vibration, now.vibration_mm_s, *stretch, newest_of(Signal::vibration))) {
        seen.vibration(*stretch, limits);
      }
      if (seen.begin(Signal::humidity, watch.humidity, now.humidity_pct, *stretch, newest_of(Signal::humidity))) {
        seen.humidity();
      }
    }
  }
  return tripped;
}

}  // namespace zerk
