#pragma once

#include "connectors/tables/table.hpp"
#include "require.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::fuzz {

inline void require_canonical(const Column& column, std::string_view text) {
  if (text.empty()) return;
  if (column.type == ColumnType::number) require(parse_number(text).has_value(), "a number is canonical");
  if (column.type == ColumnType::time) require(text.size() >= 20 && text.ends_with('Z'), "a time is canonical");
}

inline void require_sound_layout(const Result<TableLayout>& layout, std::size_t handed_over) {
  if (!layout || !layout->faults.empty()) require(handed_over == 0, "a refused file hands over nothing");
  if (!layout) return require(is_utf8(layout.error().message), "an error is UTF-8");
  for (const auto& note : layout->notes) require(is_utf8(note), "a note is UTF-8");
  for (const auto& fault : layout->faults) require(is_utf8(describe(fault)), "a fault is UTF-8");
}

inline void read_and_check(std::string_view bytes, Columns columns, const TableOptions& options = {}) {
  std::size_t rows = 0;
  const auto layout = read_table(TableSource::memory("input", bytes), columns, options, [&](const TableRow& row) {
    ++rows;
    for (const auto& [name, text] : row.cells) {
      require(is_utf8(name) && is_utf8(text), "a cell is UTF-8");
      if (const Column* column = find_column(columns, name)) require_canonical(*column, text);
    }
    for (const auto& fault : row.faults) require(!row.cells.contains(fault.column), "a refused cell is absent");
  });
  require_sound_layout(layout, rows);
  if (layout) require(layout->rows == rows, "the rows are counted");
}

}  // namespace zerk::fuzz
