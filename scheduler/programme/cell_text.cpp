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

}  // namespace

std::string column_text(std::string_view column, Units units) {
  return units == Units::us && measure_text(unit_of_column(column), 0, units) ? label_of(column).label
                                                                              : std::string(column);
}

std::string cell_text(std::string_view column, std::string_view cell, Units units) {
  constexpr std::size_t most_typed_decimals = 4;
  const Unit unit = unit_of_column(column);
  const auto value = unit == Unit::none ? std::nullopt : parse_number(cell);
  if (!value) return std::string(cell);
  if (auto converted = units == Units::us ? measure_text(unit, *value, units) : std::nullopt)
    return std::move(*converted);
  const auto point = cell.find('.');
  if (point == std::string_view::npos || cell.size() - point - 1 <= most_typed_decimals) return std::string(cell);
  return rounded(*value, unit == Unit::celsius ? 1 : *value < 1 ? 4 : 2);
}

std::string named_cell_text(std::string_view column, std::string_view cell, Units units) {
  return column_text(column, units) + " " + quote(cell_text(column, cell, units));
}

}  // namespace zerk
