#pragma once

#include <span>
#include <string>
#include <string_view>

#include "scheduler/core/units.hpp"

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
  minute,
};

/// A value of that unit, in metric or US units. Empty for a unit that is the same everywhere.
std::optional<std::string> measure_text(Unit unit, double value, Units units);

/// What a register column says something about, where a point has several rows.
enum class ColumnLevel {
  /// The row's own task. So do the plant's own columns.
  task,
  /// The point. Any of its rows may state it, and they must agree.
  point,
  /// A row that leaves it empty has it from the point's own row, or else from the first row that states it.
  place,
  /// A row that leaves it empty has it from the point's own row.
  usual,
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
  ColumnLevel level = ColumnLevel::task;
  /// It bears on how fast life is used, so an edit of it can hold from a date.
  bool dated = false;
};
using Columns = std::span<const Column>;

Columns register_columns();
Columns stock_columns();
const Column* find_column(Columns columns, std::string_view name);
ColumnLevel level_of(std::string_view register_column);

/// Words that a file has in place of a figure are kept under this and their heading: "remarks: Qty". So a later file
/// replaces them only if it has that heading too.
constexpr std::string_view remarks_under = "remarks: ";
/// An export's column for what a row's other cells do not say of its past. It is never stored as a cell.
constexpr std::string_view past_column = "zerk_past";

/// How a column is offered to people.
struct ColumnLabel {
  std::string label, example;
};
/// For a column of any of zerk's tables.
ColumnLabel label_of(std::string_view column);

}  // namespace zerk
