#pragma once

#include <string>

#include "connectors/tables/input/grid.hpp"

namespace zerk::tables {

/// What a cell's number format says about its number. A workbook has no other sign that a number is a date.
struct NumberFormat {
  enum class Kind : std::uint8_t { plain, date, duration, percent, scientific };

  Kind kind = Kind::plain;
  std::string before;  ///< Fixed text around the digits: "P-"000 and 0.0" °F".
  std::string after;
  std::size_t least_digits = 0;

  static NumberFormat built_in(unsigned id);
  static NumberFormat from_code(std::string_view code);

  /// Makes a cell of a stored number. The cell points into the format.
  void apply(std::string_view stored, bool counts_from_1904, RawCell& cell) const;
};

}  // namespace zerk::tables
