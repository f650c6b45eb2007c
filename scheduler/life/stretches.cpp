#include "scheduler/life/stretches.hpp"

#include <cmath>
#include <utility>

#include "scheduler/life/hour_meter.hpp"

namespace zerk {
namespace {

struct InForce {
  std::array<std::optional<double>, signal_count> values;
  std::optional<MeterStep> meter;
  bool laid_up = false;

  std::optional<double>& operator[](Signal signal) { return values[static_cast<std::size_t>(signal)]; }
  const std::optional<double>& operator[](Signal signal) const { return values[static_cast<std::size_t>(signal)]; }
  Conditions conditions() const {
    const InForce& now = *this;
    return {now[Signal::speed], now[Signal::temp], now[Signal::load], now[Signal::vibration], now[Signal::humidity]};
  }
};

bool says_stopped(const MachineSettings& machine, std::optional<double> speed) {
  return speed && (*speed == 0 || *speed < machine.stopped_below_rpm);
}

Held held_by(const Channel& channel, const Sample& sample, const MachineSettings& machine) {
  Held held{sample.time(), sample.value() * channel.scale};
  if (channel.signal == Signal::speed) held.value = std::abs(held.value);
  const auto holds_it = [&](const SteadyRun& run) { return run.first <= held.read_at && held.read_at <= run.last; };
  if (held.value > machine.highest(channel.signal)) {
    held.doubt = Doubt::implausible;
  } else if (std::ranges::any_of(channel.stuck, holds_it) && can_stick_at(channel.signal, held.value)) {
    held.doubt = Doubt::stuck;
  }
  return held;
}

/// Leaves out each doubtful value that would use less life than the register's.
void err_on_the_safe_side(const MachineSettings& machine, InForce& now, Stretch& stretch) {
  if (says_stopped(machine, now[Signal::speed]) && now[Signal::running].value_or(0) != 0) {
    stretch.held[static_cast<std::size_t>(Signal::speed)].doubt = Doubt::conflict;
    now[Signal::speed].reset();
  }
  for (std::size_t i = 0; i < signal_count && machine.model; ++i) {
    if (stretch.held[i].doubt != Doubt::stuck) continue;
    const WearRates as_read = machine.model->running(now.conditions());
    const auto value = std::exchange(now.values[i], std::nullopt);
    const WearRates by_register = machine.model->running(now.conditions());
    if (as_read.service >= by_register.service && as_read.fatigue >= by_register.fatigue) now.values[i] = value;
  }
}

/// Speed and the run flag speak of this very moment. A flag that is off outweighs the speed: a drive often reports its
/// set speed while it is off. A meter gives only the mean between two readings, so it comes after them.
void decide_running(const MachineSettings& machine, const InForce& now, Stretch& stretch) {
  const auto& speed = stretch.conditions.speed_rpm;
  const auto& flag = now[Signal::running];
  stretch.running_known = true;
  if (speed || flag) {
    const bool stopped = says_stopped(machine, speed) || (flag && *flag == 0);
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
  stretch_.settings = &machine_.settings.at(from);
  stretch_.held = {};
  for (std::size_t i = 0; i < channels_.size(); ++i) {
    const auto& [signal, scale, samples, counts, stuck] = channels_[i];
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
      stretch_.held[index] = held_by(channels_[i], last, *stretch_.settings);
      if (stretch_.held[index].doubt != Doubt::implausible) now.values[index] = stretch_.held[index].value;
      changes_at(last.expiry());
    }
  }
  for (const Span& lay_up : machine_.laid_up) {
    changes_at(lay_up.from);
    changes_at(lay_up.to);
    now.laid_up = now.laid_up || (lay_up.from <= from && from < lay_up.to);
  }

  stretch_.span = {from, to};
  err_on_the_safe_side(*stretch_.settings, now, stretch_);
  stretch_.conditions = now.conditions();
  stretch_.measured = std::ranges::any_of(now.values, [](const auto& value) { return value.has_value(); }) ||
                      (now.meter && now.meter->exact);
  decide_running(*stretch_.settings, now, stretch_);
  return &stretch_;
}

}  // namespace zerk
