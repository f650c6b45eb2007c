#pragma once

#include <optional>
#include <string_view>

#include "connectors/tables/common/options.hpp"

namespace zerk::tables {

/// A number as it was written, under each decimal mark that it makes sense with.
struct NumberText {
  std::optional<double> with_point;
  std::optional<double> with_comma;
  std::string_view unit;  ///< Whatever follows it.

  std::optional<double> with(DecimalMark mark) const { return mark == DecimalMark::point ? with_point : with_comma; }
  /// True for 1,480. False for 1480, 70,5 and 1.480,5, which each have one reading.
  bool ambiguous() const { return with_point && with_comma && *with_point != *with_comma; }
};

/// Reads 1480, 1 480,5, 1'480.5, 1,00,000, 1.48E+03, −5, 1 15/16 and 1½. Nothing where the text does not begin with
/// a number.
std::optional<NumberText> scan_number(std::string_view text);

/// The value of a text that is a number and no more. Where it has two readings, this is the one with a decimal point.
std::optional<double> bare_number(std::string_view text);

/// 7:30 or 1250:30:00, in hours.
std::optional<double> scan_elapsed_hours(std::string_view text);

}  // namespace zerk::tables
