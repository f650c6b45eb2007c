#include "scheduler/life/hour_meter.hpp"

#include <array>

namespace zerk {
namespace {

/// Where counters wrap: rows of decimal drums, and 16- and 32-bit registers in hours or tenths.
constexpr std::array meter_wraps_h{1e3, 6553.6, 1e4, 32768.0, 65536.0, 1e5, 1e6, 1e7, 2147483648.0, 4294967296.0};

constexpr double meter_resolution_h = 1;
/// Some controllers bring their total up to date only once a shift or a day, however often it is read.
constexpr double longest_step_h = 24;
constexpr double meter_clock_error = 0.01;

}  // namespace

std::optional<MeterStep> meter_step(const Sample& before, const Sample& after) {
  if (!before.has_value() || !after.has_value()) return std::nullopt;
  const double elapsed_h = in_hours(after.time() - before.time());
  const double most_h = elapsed_h * (1 + meter_clock_error) + meter_resolution_h;
  const double gain_h = after.value() - before.value();
  if (gain_h >= 0)
    return gain_h <= most_h + longest_step_h ? std::optional(MeterStep{gain_h / elapsed_h}) : std::nullopt;

  const auto wrap = std::ranges::upper_bound(meter_wraps_h, before.value());
  if (wrap != meter_wraps_h.end() && *wrap + gain_h <= most_h) return MeterStep{(*wrap + gain_h) / elapsed_h};
  if (after.value() <= elapsed_h) return MeterStep{after.value() / elapsed_h, false};
  return std::nullopt;
}

}  // namespace zerk
