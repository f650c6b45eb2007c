#include "daemon/demo/simulation.hpp"

#include <cmath>
#include <numbers>

namespace zerk {
namespace {

constexpr double ambient_c = 18;
constexpr double shift_starts_h = 6;
constexpr double warming_h = 0.7;

double fraction_of(std::string_view name, std::int64_t salt = 0) {
  return static_cast<double>(std::hash<std::string>()(fmt::format("{} {}", name, salt)) % 10'000) / 10'000;
}

/// From -1 to 1, with a phase of its own for each name.
double wave(std::string_view name, Time time, double period_h) {
  return std::sin(2 * std::numbers::pi * (in_hours(time.time_since_epoch()) / period_h + fraction_of(name)));
}

double noise(std::string_view name, Time time) { return 2 * fraction_of(name, unix_ms(time)) - 1; }
double to_tenths(double value) { return std::round(value * 10) / 10; }

struct Shift {
  bool running = true;
  /// From 0 when cold to 1 at its working temperature.
  double warmth = 1;
};

Shift shift_at(double hours_per_day, Time time) {
  if (hours_per_day >= 24) return {};
  const double since_start_h = std::fmod(in_hours(time - start_of_day(time)) + 24 - shift_starts_h, 24);
  const double reached = 1 - std::exp(-std::min(since_start_h, hours_per_day) / warming_h);
  if (since_start_h < hours_per_day) return {true, reached};
  return {false, reached * std::exp((hours_per_day - since_start_h) / (2 * warming_h))};
}

}  // namespace

void Simulation::add_point(const Point& point, double extra_c, std::string story) {
  points_.push_back({point, extra_c, std::move(story)});
}

void Simulation::add_store(const Lot& lot) {
  if (std::ranges::count(stores_, lot.store, &Lot::store) == 0) stores_.push_back(lot);
}

void Simulation::read_point(const SensedPoint& point, Time time, std::vector<Reading>& readings) const {
  const Point& row = point.row;
  const double days_ago = in_hours(today_ - time) / 24;
  const auto add = [&](Signal signal, double value) {
    const std::string& tag = row.tags[static_cast<std::size_t>(signal)];
    if (tag.empty()) return readings.push_back({Origin::point, row.asset, row.point, signal, time, to_tenths(value)});
    if (std::ranges::count(readings, tag, &Reading::name) == 0)
      readings.push_back({Origin::tag, tag, "", signal, time, to_tenths(value)});
  };
  const std::string name = row.asset + row.point;
  const Shift shift = shift_at(row.hours_per_day, time);
  const double pace = 0.97 + 0.03 * wave(row.asset, time, 61) + 0.002 * noise(row.asset, time);
  add(Signal::speed, shift.running ? row.speed_rpm.value() / row.speed_ratio * pace : 0);

  double working_c = row.temp_c.value() + point.extra_c + 2 * wave("day", time, 24) + 2 * wave(name, time, 137);
  if (point.story == "heats") working_c += 24 * std::clamp((0.4 - days_ago) * 24, 0.0, 1.0);
  if (point.story != "silent" || days_ago > 2) {
    add(Signal::temp, ambient_c + (working_c - ambient_c) * shift.warmth + 0.4 * noise(name, time));
  }
  if (point.story == "shakes")
    add(Signal::vibration, 1.6 + 1.7 * std::clamp(1 - days_ago / 6, 0.0, 1.0) + 0.15 * noise(name, time));
}

std::vector<Reading> Simulation::readings_at(Time time) const {
  std::vector<Reading> readings;
  for (const SensedPoint& point : points_) read_point(point, time, readings);
  for (const Lot& lot : stores_) {
    const double day = wave("day", time, 24) + 0.1 * noise(lot.store, time);
    readings.push_back(
        {Origin::store, lot.store, "", Signal::temp, time, to_tenths(lot.store_temp_c.value() + 2 * day)});
    readings.push_back(
        {Origin::store, lot.store, "", Signal::humidity, time, to_tenths(lot.store_humidity_pct.value() - 4 * day)});
  }
  return readings;
}

}  // namespace zerk
