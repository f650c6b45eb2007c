#include "scheduler/core/units.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

constexpr double fahrenheit_per_celsius = 1.8;

/// With so many significant figures, but at least so many decimals, and never with an exponent.
std::string to_figures(double number, int figures, int least_decimals = 0) {
  constexpr int most_decimals = 9;
  if (number == 0 || !std::isfinite(number)) return rounded(number);
  const int decimals = figures - 1 - static_cast<int>(std::floor(std::log10(std::abs(number))));
  return rounded(number, std::clamp(decimals, least_decimals, most_decimals));
}

std::string degrees_figure(double celsius, Units units) {
  return rounded(units == Units::us ? celsius * fahrenheit_per_celsius + 32 : celsius, 1);
}

std::string feed_figure(double grams, Units units) {
  return to_figures(units == Units::us ? grams / grams_per_ounce : grams, 3);
}

/// Inches keep their zeros, as on a feeler gauge.
std::string length_figure(double mm, Units units, int decimals) {
  return units == Units::us ? fmt::format("{:.4f}", mm / mm_per_inch) : rounded(mm, decimals);
}

}  // namespace

std::string temperature_text(double celsius, Units units) {
  return degrees_figure(celsius, units) + (units == Units::us ? " °F" : " °C");
}

std::string temperature_range_text(double from_c, double to_c, Units units) {
  return degrees_figure(from_c, units) + " to " + temperature_text(to_c, units);
}

std::string temperature_step_text(double celsius, Units units) {
  return units == Units::us ? rounded(celsius * fahrenheit_per_celsius, 1) + " °F" : temperature_text(celsius, units);
}

std::string ounces_figure(double grams) { return to_figures(grams / grams_per_ounce, 2, 2); }

std::string grease_text(double grams, Units units, int decimals) {
  return units == Units::us ? ounces_figure(grams) + " oz" : rounded(grams, decimals) + " g";
}

std::string grease_total_text(double grams, Units units, int decimals) {
  constexpr double reads_as_16_oz = 15.995 * grams_per_ounce;
  if (units == Units::us && grams >= reads_as_16_oz) return rounded(grams / grams_per_pound, 1) + " lb";
  return grease_text(grams, units, decimals);
}

std::string feed_text(double grams, Units units) {
  return feed_figure(grams, units) + (units == Units::us ? " oz" : " g");
}

std::string feed_range_text(double from_g, double to_g, Units units) {
  return feed_figure(from_g, units) + " to " + feed_text(to_g, units);
}

std::string oil_text(double litres, Units units, int decimals) {
  constexpr double litres_per_gallon = 3.785411784;
  constexpr double reads_as_one = 0.995;
  if (units == Units::metric) return rounded(litres, decimals) + " l";
  const double gallons = litres / litres_per_gallon;
  if (gallons >= reads_as_one) return to_figures(gallons, 3) + " gal";
  if (gallons * 4 >= reads_as_one) return rounded(gallons * 4, 2) + " qt";
  return to_figures(gallons * 128, 2, 1) + " fl oz";
}

std::string length_text(double mm, Units units, int decimals) {
  return length_figure(mm, units, decimals) + (units == Units::us ? " in" : " mm");
}

std::string length_range_text(double from_mm, double to_mm, Units units) {
  const std::string from = length_figure(from_mm, units, 3);
  return (from == length_figure(to_mm, units, 3) ? "" : from + " to ") + length_text(to_mm, units);
}

std::string vibration_text(double mm_per_s, Units units) {
  return units == Units::us ? rounded(mm_per_s / mm_per_inch, 3) + " in/s" : rounded(mm_per_s, 1) + " mm/s";
}

std::string force_text(double kilonewtons, Units units) {
  constexpr double kn_per_lbf = 0.0044482216152605;
  return units == Units::us ? to_figures(kilonewtons / kn_per_lbf, 3) + " lbf" : to_figures(kilonewtons, 3) + " kN";
}

std::string torque_text(double newton_metres, Units units) {
  constexpr double nm_per_lbf_ft = 1.3558179483314;
  // About where a small torque wrench ends and a large one begins.
  constexpr double feet_from = 15;
  if (units == Units::metric) return rounded(newton_metres, 1) + " Nm";
  const double lbf_ft = newton_metres / nm_per_lbf_ft;
  return lbf_ft >= feet_from ? rounded(lbf_ft) + " lbf·ft" : rounded(lbf_ft * 12) + " lbf·in";
}

}  // namespace zerk
