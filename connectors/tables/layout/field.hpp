#pragma once

#include "connectors/tables/common/table_layout.hpp"
#include "connectors/tables/layout/heading_match.hpp"
#include "connectors/tables/values/number_column.hpp"
#include "connectors/tables/values/time_column.hpp"

namespace zerk::tables {

/// One column of a file, and what it was taken for.
struct Field {
  std::size_t index = 0;
  std::string heading;
  std::string unit_below;  ///< From a row of units under the headings.
  const Column* column = nullptr;
  const Column* sibling = nullptr;  ///< Gets cells in the other unit: days in a column of hours.
  Fit fit = Fit::weak;
  std::optional<NumberColumn> numbers;
  std::optional<TimeColumn> times;
  std::optional<std::size_t> unit_index;  ///< Of a column that gives this one's unit, row by row.

  /// Sets it up to read the column that its heading matched.
  void bind(const HeadingMatch& match, Columns columns, const TableOptions& options);
  void survey(const RawCell& cell, std::size_t row);
  /// This field's cell in the row. If another column gives its unit, the two are joined in `scratch`.
  const RawCell& cell_in(const RawRow& row, RawCell& scratch) const;
  /// For messages.
  std::string name() const { return column != nullptr ? std::string(column->name) : heading; }
};
using Fields = std::vector<Field>;

/// After the survey: decides each field's decimal mark and date order, and reports assumptions and doubts.
void settle(Fields& fields, const TableOptions& options, bool point_is_customary, TableLayout& layout);

/// A cell in the canonical text of its field's column, or of the sibling, in which case `to_sibling` is set.
Result<void> canonical_text(const Field& field, const RawCell& cell, std::string& text, bool& to_sibling);

/// yes or no, in any of their spellings.
std::optional<bool> read_flag(std::string_view text);

}  // namespace zerk::tables
