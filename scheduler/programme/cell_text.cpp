#include "scheduler/programme/cell_text.hpp"

#include "scheduler/core/text.hpp"
#include "scheduler/register/columns.hpp"

namespace zerk {
namespace {

Unit unit_of_column(std::string_view name) {
  const Column* column = find_column(register_columns(), name);
  if (column == nullptr) column = find_column(stock_columns(), name);
  return column != nullptr ? column->unit : Unit::none;
}

/// Empty for a unit that is the same everywhere.
std::optional<std::string> in_us_units(Unit unit, double value) {
  switch (unit) {
    case Unit::celsius: return temperature_text(value, Units::us);
    case Unit::gram: return grease_text(value, Units::us);
    case Unit::grams_per_day: return feed_text(value, Units::us) + "/day";
    case Unit::litre: return oil_text(value, Units::us);
    case Unit::millimetre: return length_text(value, Units::us);
    case Unit::kilonewton: return force_text(value, Units::us);
    default: return std::nullopt;
  }
}

}  // namespace

std::string column_text(std::string_view column, Units units) {
  return units == Units::us && in_us_units(unit_of_column(column), 0) ? label_of(column).label : std::string(column);
}

std::string cell_text(std::string_view column, std::string_view cell, Units units) {
  constexpr std::size_t most_typed_decimals = 4;
  const Unit unit = unit_of_column(column);
  const auto value = unit == Unit::none ? std::nullopt : parse_number(cell);
  if (!value) return std::string(cell);
  if (auto converted = units == Units::us ? in_us_units(unit, *value) : std::nullopt) return std::move(*converted);
  const auto point = cell.find('.');
  if (point == std::string_view::npos || cell.size() - point - 1 <= most_typed_decimals) return std::string(cell);
  return rounded(*value, unit == Unit::celsius ? 1 : *value < 1 ? 4 : 2);
}

std::string named_cell_text(std::string_view column, std::string_view cell, Units units) {
  return column_text(column, units) + " " + quote(cell_text(column, cell, units));
}

}  // namespace zerk
