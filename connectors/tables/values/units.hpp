#pragma once

#include <string>
#include <string_view>

#include "scheduler/core/units.hpp"
#include "scheduler/register/columns.hpp"

namespace zerk::tables {

/// A unit that a file may use, and how to get from it to the one that zerk keeps.
struct WrittenUnit {
  Unit measure = Unit::none;
  std::string name;
  double offset = 0;
  double factor = 1;

  bool converts() const { return offset != 0 || factor != 1; }
  /// Rounded to 12 digits, so that 158 °F is 70 and not 70.00000000000001.
  double convert(double value) const;
};

/// Null where the text is no unit of that measure.
const WrittenUnit* find_unit(Unit measure, std::string_view text);
/// Among the measures that a SCADA tag can have.
const WrittenUnit* find_signal_unit(std::string_view text);
bool is_any_unit(std::string_view text);
/// The unit that zerk keeps the measure in.
const WrittenUnit& own_unit(Unit measure);
/// What a US site means by a bare number. Null at a metric site, and where both mean the same.
const WrittenUnit* us_unit(Unit measure, Units units);
/// "°F converted to °C"; or "has values in °F" at a US site, which never sees the unit that they are kept in.
std::string conversion_note(const WrittenUnit& written, Units units);
/// "°C, °F, kelvin"
std::string unit_names(Unit measure);

}  // namespace zerk::tables
