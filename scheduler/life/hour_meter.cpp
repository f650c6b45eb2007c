#include "scheduler/life/hour_meter.hpp"

#include <array>
#include <functional>

namespace zerk {
namespace {

/// Where counters wrap: rows of decimal drums, and 16- and 32-bit registers in hours or tenths.
constexpr std::array meter_wraps_h{1e3, 6553.6, 1e4, 32768.0, 65536.0, 1e5, 1e6, 1e7, 2147483648.0, 4294967296.0};

constexpr double meter_resolution_h = 1;
/// Some controllers bring their total up to date only once a shift or a day, however often it is read.
constexpr double longest_step_h = 24;
/// Of two readings that are further apart, one is from a clock that was never set.
constexpr double longest_between_readings_h = 10 * hours_per_year;
constexpr double meter_clock_error = 0.01;
constexpr std::size_t most_false_in_a_row = 3;
static_assert(meter_context >= 2 * most_false_in_a_row + 2);

bool follows(const Sample& before, const Sample& after) {
  const auto step = meter_step(before, after);
  return step && step->exact;
}

/// Whether the last follows from the first, and none of those in between fits.
bool skips_false_readings(std::span<const Sample> samples) {
  const auto fits = [&](const Sample& each) { return follows(samples.front(), each) && follows(each, samples.back()); };
  return !meter_is_regular(samples) && follows(samples.front(), samples.back()) &&
         std::ranges::none_of(samples.subspan(1, samples.size() - 2), fits);
}

}  // namespace

std::optional<MeterStep> meter_step(const Sample& before, const Sample& after) {
  if (!before.has_value() || !after.has_value()) return std::nullopt;
  const double elapsed_h = in_hours(after.time() - before.time());
  if (elapsed_h > longest_between_readings_h) return std::nullopt;
  const double most_h = elapsed_h * (1 + meter_clock_error) + meter_resolution_h;
  const double gain_h = after.value() - before.value();
  if (gain_h >= 0)
    return gain_h <= most_h + std::max(longest_step_h, in_hours(before.hold()))
               ? std::optional(MeterStep{gain_h / elapsed_h})
               : std::nullopt;

  const auto wrap = std::ranges::upper_bound(meter_wraps_h, before.value());
  if (wrap != meter_wraps_h.end() && *wrap + gain_h <= most_h) return MeterStep{(*wrap + gain_h) / elapsed_h};
  if (after.value() <= elapsed_h) return MeterStep{after.value() / elapsed_h, false};
  return std::nullopt;
}

Duration meter_hold(Duration unchanged_for, Duration usual) {
  return unchanged_for <= one_day ? usual
                                  : std::max<Duration>(usual, std::chrono::ceil<std::chrono::days>(unchanged_for));
}

bool meter_is_regular(std::span<const Sample> samples) {
  return std::ranges::adjacent_find(samples, std::not_fn(follows)) == samples.end();
}

Samples believed_meter_readings(const Samples& samples) {
  if (meter_is_regular(samples)) return samples;
  std::vector<bool> is_false(samples.size());
  for (std::size_t first = 1; first < samples.size(); ++first) {
    for (std::size_t count = 1; count <= most_false_in_a_row && first + count < samples.size(); ++count) {
      if (skips_false_readings(std::span(samples).subspan(first - 1, count + 2)))
        std::fill_n(is_false.begin() + static_cast<std::ptrdiff_t>(first), count, true);
    }
  }
  Samples believed;
  std::size_t left_out = 0;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    // With more, nothing tells which were the true ones. A reading with no value makes the register stand in.
    if (!is_false[i] && left_out > most_false_in_a_row) believed.push_back(Sample::stored(samples[i - 1].time(), 0, 0));
    if (!is_false[i]) believed.push_back(samples[i]);
    left_out = is_false[i] ? left_out + 1 : 0;
  }
  return believed;
}

}  // namespace zerk
