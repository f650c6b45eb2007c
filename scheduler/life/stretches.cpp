#include "scheduler/life/stretches.hpp"

#include <cmath>

#include "scheduler/life/hour_meter.hpp"

namespace zerk {
namespace {

struct InForce {
  std::array<std::optional<double>, signal_count> values;
  std::optional<MeterStep> meter;
  bool laid_up = false;

  const std::optional<double>& operator[](Signal signal) const { return values[static_cast<std::size_t>(signal)]; }
};

/// Speed and the run flag speak of this very moment, and either can say "stopped": a drive often reports its set
/// speed while it is off. A meter gives only the mean between two readings, so it comes after them.
void decide_running(const MachineSettings& machine, const InForce& now, Stretch& stretch) {
  const auto& speed = stretch.conditions.speed_rpm;
  const auto& flag = now[Signal::running];
  stretch.running_known = true;
  if (speed || flag) {
    const bool stopped = (speed && (*speed == 0 || *speed < machine.stopped_below_rpm)) || (flag && *flag == 0);
    stretch.running_share = stopped ? 0 : 1;
  } else if (now.meter && now.meter->exact) {
    stretch.running_share = now.meter->running_share;
  } else {
    const double usual = now.laid_up ? 0 : machine.usual_running_share;
    stretch.running_share = std::max(usual, now.meter ? now.meter->running_share : 0);
    stretch.running_known = now.laid_up || stretch.running_share > usual;
  }
  stretch.standing_still = stretch.running_share == 0 && (speed || flag || now.laid_up);
}

}  // namespace

Stretches::Stretches(const Machine& machine, const Channels& channels, Span span)
    : machine_(machine), channels_(channels), end_(span.to), passed_(channels.size()) {
  stretch_.span = {span.from, span.from};
}

const Stretch* Stretches::next(Time boundary) {
  const Time from = stretch_.span.to;
  if (from >= end_) return nullptr;
  Time to = end_;
  const auto changes_at = [&](Time time) { to = time > from ? std::min(to, time) : to; };
  changes_at(boundary);
  changes_at(machine_.settings.next_change(from));

  InForce now;
  bool measured = false;
  for (std::size_t i = 0; i < channels_.size(); ++i) {
    const auto& [signal, scale, samples, counts] = channels_[i];
    changes_at(counts.from);
    changes_at(counts.to);
    if (from < counts.from || from >= counts.to) continue;
    std::size_t& passed = passed_[i];
    while (passed < samples.size() && samples[passed].time() <= from) ++passed;
    if (passed < samples.size()) changes_at(samples[passed].time());
    if (passed == 0) continue;

    const Sample& last = samples[passed - 1];
    const auto index = static_cast<std::size_t>(signal);
    if (signal == Signal::hours) {
      if (!now.meter && passed < samples.size()) now.meter = meter_step(last, samples[passed]);
    } else if (!now.values[index] && from < last.expiry()) {
      now.values[index] = last.value() * scale;
      stretch_.read_at[index] = last.time();
      changes_at(last.expiry());
      measured = true;
    }
  }
  for (const Span& lay_up : machine_.laid_up) {
    changes_at(lay_up.from);
    changes_at(lay_up.to);
    now.laid_up = now.laid_up || (lay_up.from <= from && from < lay_up.to);
  }

  stretch_.span = {from, to};
  stretch_.conditions = {now[Signal::speed], now[Signal::temp], now[Signal::load], now[Signal::vibration],
                         now[Signal::humidity]};
  if (auto& speed = stretch_.conditions.speed_rpm) speed = std::abs(*speed);
  stretch_.measured = measured || (now.meter && now.meter->exact);
  stretch_.settings = &machine_.settings.at(from);
  decide_running(*stretch_.settings, now, stretch_);
  return &stretch_;
}

}  // namespace zerk
