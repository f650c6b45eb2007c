// The units in which people read quantities. Whatever is stored or sent as a number is metric, and so is each number
// that these functions take. See docs/units.md.
#pragma once

#include <cstdint>
#include <string>

#include "scheduler/core/names.hpp"

namespace zerk {

enum class Units : std::uint8_t { metric, us };
constexpr auto names_of(Units) { return words("metric", "us"); }

inline constexpr double grams_per_ounce = 28.349523125;
inline constexpr double grams_per_pound = 16 * grams_per_ounce;
inline constexpr double mm_per_inch = 25.4;
/// Typical of mineral oil. It is used where an amount of oil is given by weight.
inline constexpr double oil_g_per_l = 880;

/// "79.4 °C" or "175 °F".
std::string temperature_text(double celsius, Units units);
/// "-30 to 120 °C" or "-22 to 248 °F".
std::string temperature_range_text(double from_c, double to_c, Units units);
/// A difference, which has no offset: "15 °C" or "27 °F".
std::string temperature_step_text(double celsius, Units units);

/// "1.46". A small dose keeps two figures, so that it never reads as 0.
std::string ounces_figure(double grams);
/// A dose: "41.4 g" or "1.46 oz". Here and below, `decimals` is for the metric unit.
std::string grease_text(double grams, Units units, int decimals = 1);
/// The same, but in pounds from 16 oz.
std::string grease_total_text(double grams, Units units, int decimals = 1);
/// What is fed in an hour, to three figures: "0.013 g" or "0.000459 oz".
std::string feed_text(double grams, Units units);
/// "2.7 to 4.5 g" or "0.0952 to 0.159 oz".
std::string feed_range_text(double from_g, double to_g, Units units);
/// "40 l", or else in the largest of gallons, quarts and fluid ounces that it fills.
std::string oil_text(double litres, Units units, int decimals = 2);

/// A clearance or a drive-up: "0.05 mm" or "0.0020 in".
std::string length_text(double mm, Units units, int decimals = 3);
/// "0.04 to 0.05 mm" or "0.0016 to 0.0020 in"; one figure where both read the same.
std::string length_range_text(double from_mm, double to_mm, Units units);

/// "4.5 mm/s" or "0.177 in/s".
std::string vibration_text(double mm_per_s, Units units);
/// "4.9 kN" or "1102 lbf".
std::string force_text(double kilonewtons, Units units);
/// "4 Nm" or "35 lbf·in"; in lbf·ft from 15 of them.
std::string torque_text(double newton_metres, Units units);

}  // namespace zerk
