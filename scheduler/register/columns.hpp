#pragma once

#include <span>
#include <string_view>

namespace zerk {

enum class ColumnType { text, number, time, choice, flag };

/// The unit that a number column is kept in. A reader converts others to it.
enum class Unit {
  none,
  millimetre,
  kilonewton,
  rpm,
  celsius,
  hour,
  day,
  year,
  hours_per_day,
  gram,
  grams_per_day,
  kilogram,
  litre,
  percent,
  mm_per_s,
  mm2_per_s,
};

/// One column of a table that users give. It drives the readers, the `calc` flags and the edit forms alike.
struct Column {
  std::string_view name;
  ColumnType type = ColumnType::text;
  std::string_view help;
  Unit unit = Unit::none;
  double lowest = 0;
  double highest = 0;
  bool above_lowest = false;  ///< `lowest` itself is refused.
  std::span<const std::string_view> choices;
};
using Columns = std::span<const Column>;

Columns register_columns();
Columns stock_columns();
const Column* find_column(Columns columns, std::string_view name);

}  // namespace zerk
