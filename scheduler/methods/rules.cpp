#include "scheduler/methods/rules.hpp"

#include <cmath>
#include <numbers>

#include "scheduler/methods/curve.hpp"

namespace zerk::methods {
namespace {

constexpr double reference_temp_c = 70;
constexpr double halving_step_c = 15;
/// The life that nine fills in ten reach, over the interval that 99 in 100 do.
constexpr double l10_over_l1 = 2.7;

/// The fit to SKF's diagram at C/P ≥ 15 and 70 °C.
double diagram_h(double speed_factor) {
  constexpr double at_standstill_h = 32'000;
  constexpr double tenfold_drop = 400'000;
  return at_standstill_h * std::exp(-std::numbers::ln10 * speed_factor / tenfold_drop);
}

double halved_above(double from_c, double temp_c) { return std::exp2((from_c - temp_c) / halving_step_c); }

double open_load_factor(double load_ratio) {
  static constexpr std::array<Knot, 3> by_ratio{{{4, 0.2}, {8, 0.5}, {15, 1}}};
  return load_ratio >= by_ratio.back().x ? 1 : log_log(by_ratio, load_ratio);
}

double sealed_load_factor(double load_ratio) {
  static constexpr std::array<Knot, 4> by_ratio{{{4, 0.2}, {8, 0.5}, {10, 0.7}, {20, 1}}};
  return load_ratio >= by_ratio.back().x ? 1 : log_log(by_ratio, load_ratio);
}

constexpr BySeverity snr_factors{{1, 0.8, 0.5, 0.3}};

/// Tt. SNR's table ends at the last band, so a measured temperature beyond it goes on halving.
double snr_temperature_factor(const SnrRule& rule, double temp_c) {
  constexpr std::array band_ends_c{70.0, 75.0, 85.0, 120.0, 170.0};
  for (std::size_t band = 0; band < snr_factors.values.size(); ++band) {
    if (temp_c <= band_ends_c[band + (rule.high_temperature_grease ? 1 : 0)]) return snr_factors.values[band];
  }
  return snr_factors.values.back() * halved_above(rule.highest_temp_c(), temp_c);
}

/// Keeps a division by the speed finite.
double turning(double speed_rpm) { return std::max(speed_rpm, 1e-6); }

}  // namespace

Steps SkfRule::steps(const Duty& duty) const {
  Steps steps(diagram_h(duty.speed_rpm * speed_factor_mm) * open_load_factor(duty.load_ratio));
  steps.apply(Effect::temperature, std::min(gains_when_cool ? 2.0 : 1.0, halved_above(reference_temp_c, duty.temp_c)));
  if (vertical) steps.apply(Effect::vertical_shaft, 0.5);
  if (large_bore) steps.apply(Effect::large_bore, 0.5);
  if (starving_cage) steps.apply(Effect::cage, 0.5);
  if (full_complement) steps.apply(Effect::full_complement, 0.1);
  steps.apply(Effect::contamination, contamination);
  steps.apply(Effect::vibration, vibration[duty.vibration]);
  if (sealed) steps.apply(Effect::seals, l10_over_l1);
  steps.limit(Effect::ceiling, for_life ? longest_sealed_life_h : longest_interval_h);
  return steps;
}

Steps SealedBallRule::steps(const Duty& duty) const {
  Steps steps(l10_over_l1 * diagram_h(duty.speed_rpm * diameter_mm));
  steps.apply(Effect::load, sealed_load_factor(duty.load_ratio));
  steps.apply(Effect::grease, performance_factor);
  steps.apply(Effect::temperature, std::min(2.0, halved_above(reference_temp_c, duty.temp_c)));
  if (vertical) steps.apply(Effect::vertical_shaft, 0.5);
  if (hybrid) steps.apply(Effect::hybrid, 2);
  steps.limit(Effect::ceiling, longest_sealed_life_h);
  return steps;
}

double ClassicRule::base_h(double speed_rpm) const {
  return k * (14e6 / (turning(speed_rpm) * std::sqrt(bore_mm)) - 4 * bore_mm);
}

Steps ClassicRule::steps(const Duty& duty) const {
  constexpr double doubles_below_c = 40;
  Steps steps(std::max(0.0, base_h(duty.speed_rpm)));
  steps.apply(Effect::temperature,
              duty.temp_c < doubles_below_c ? 2 : std::min(1.0, halved_above(reference_temp_c, duty.temp_c)));
  if (vertical) steps.apply(Effect::vertical_shaft, 0.5);
  if (steps.hours < 6 * hours_per_month) steps.apply(Effect::replenishment, 0.5);
  steps.limit(Effect::ceiling, longest_interval_h);
  return steps;
}

Steps SnrRule::steps(const Duty& duty) const {
  const double from_chart_h = chart_rpm > 0 ? chart_h * (chart_rpm / turning(duty.speed_rpm)) : chart_h;
  Steps steps(chart_h > 0 ? from_chart_h : std::max(0.0, stand_in.base_h(duty.speed_rpm)));
  steps.apply(Effect::temperature, snr_temperature_factor(*this, duty.temp_c));
  steps.apply(Effect::contamination, snr_factors[contamination]);
  if (stand_in.vertical && duty.vibration == Severity::low) {
    steps.apply(Effect::vertical_shaft, snr_factors[Severity::medium]);
  }
  steps.apply(Effect::vibration, snr_factors[duty.vibration]);
  steps.limit(Effect::ceiling, longest_interval_h);
  return steps;
}

Steps OilBathRule::steps(const Duty& duty) const {
  constexpr double cool_c = 50;
  constexpr double hot_c = 100;
  constexpr double oil_halving_step_c = 25;
  Steps steps(hours_per_year);
  steps.apply(Effect::temperature, std::exp2((cool_c - std::clamp(duty.temp_c, cool_c, hot_c)) / oil_halving_step_c));
  steps.limit(Effect::contamination, contamination_limit_h);
  return steps;
}

double snr_dose_factor(double interval_h) {
  return std::clamp(0.001 + 0.004 * std::log10(interval_h / 10) / 3, 0.001, 0.005);
}

}  // namespace zerk::methods
