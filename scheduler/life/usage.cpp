#include "scheduler/life/usage.hpp"

namespace zerk {
namespace {

void add_wear(Usage& usage, WearRates rates, double hours) {
  usage.service += rates.service * hours;
  usage.fatigue += rates.fatigue * hours;
}

void add_to_mean(Mean& mean, std::optional<double> value, double hours) {
  if (!value || hours <= 0) return;
  mean.hours += hours;
  mean.value += (*value - mean.value) * hours / mean.hours;
}

Usage usage_by_means(const MachineSettings& settings, const Summary& summary) {
  const double hours = summary.span.hours();
  Usage usage{.run_h = summary.known_run_h + std::max(0.0, hours - summary.known_h) * settings.usual_running_share};
  if (!settings.model) return usage;
  double with_means_h = 0;
  const auto measured = [&](const Mean& mean) {
    with_means_h = std::max(with_means_h, std::min(mean.hours, usage.run_h));
    return mean.hours > 0 ? std::optional(mean.value) : std::nullopt;
  };
  const Conditions means{measured(summary.speed_rpm), measured(summary.temp_c), measured(summary.load_kn),
                         measured(summary.vibration_mm_s), measured(summary.humidity_pct)};
  add_wear(usage, settings.model->running(means), with_means_h);
  if (usage.run_h > with_means_h) add_wear(usage, settings.model->running({}), usage.run_h - with_means_h);
  if (hours > usage.run_h) add_wear(usage, settings.model->stopped({}), hours - usage.run_h);
  return usage;
}

double rescaled(double exact, double by_means_then, double by_means_now) {
  if (by_means_now == by_means_then) return exact;
  return by_means_then > 0 ? exact * by_means_now / by_means_then : by_means_now;
}

}  // namespace

Usage usage_of(const MachineSettings& settings, const Stretch& stretch) {
  const double hours = stretch.span.hours();
  Usage usage{.run_h = hours * stretch.running_share, .measured_h = stretch.measured ? hours : 0};
  if (!settings.model) return usage;
  if (stretch.running_share > 0) add_wear(usage, settings.model->running(stretch.conditions), usage.run_h);
  if (stretch.running_share != 1) add_wear(usage, settings.model->stopped(stretch.conditions), hours - usage.run_h);
  return usage;
}

Summary summarise(const Machine& machine, const Channels& channels, Span span) {
  ZERK_ASSERT(machine.settings.next_change(span.from) >= span.to);
  const MachineSettings& settings = machine.settings.at(span.from);
  Summary summary{span};
  Stretches stretches(machine, channels, span);
  while (const Stretch* stretch = stretches.next()) {
    const Usage usage = usage_of(settings, *stretch);
    summary.usage += usage;
    if (stretch->running_known) {
      summary.known_h += stretch->span.hours();
      summary.known_run_h += usage.run_h;
    }
    add_to_mean(summary.speed_rpm, stretch->conditions.speed_rpm, usage.run_h);
    add_to_mean(summary.temp_c, stretch->conditions.temp_c, usage.run_h);
    add_to_mean(summary.load_kn, stretch->conditions.load_kn, usage.run_h);
    add_to_mean(summary.vibration_mm_s, stretch->conditions.vibration_mm_s, usage.run_h);
    add_to_mean(summary.humidity_pct, stretch->conditions.humidity_pct, usage.run_h);
  }

  const Usage by_means = usage_by_means(settings, summary);
  summary.service_by_means = by_means.service;
  summary.fatigue_by_means = by_means.fatigue;
  return summary;
}

Usage usage_of(const MachineSettings& settings, const Summary& summary) {
  const Usage now = usage_by_means(settings, summary);
  return {rescaled(summary.usage.service, summary.service_by_means, now.service),
          rescaled(summary.usage.fatigue, summary.fatigue_by_means, now.fatigue), now.run_h, summary.usage.measured_h};
}

Summary without(Summary summary, Signal signal) {
  if (signal == Signal::speed || signal == Signal::running || signal == Signal::hours)
    summary.known_h = summary.known_run_h = 0;
  if (signal == Signal::speed) summary.speed_rpm = {};
  if (signal == Signal::temp) summary.temp_c = {};
  if (signal == Signal::load) summary.load_kn = {};
  if (signal == Signal::vibration) summary.vibration_mm_s = {};
  if (signal == Signal::humidity) summary.humidity_pct = {};
  summary.usage.service = summary.service_by_means;
  summary.usage.fatigue = summary.fatigue_by_means;
  return summary;
}

}  // namespace zerk
