#pragma once

#include "connectors/tables/input/grid.hpp"
#include "connectors/tables/input/text_file.hpp"

namespace zerk::tables {

/// One grid for each separator that the text may use. `head` is how the text begins.
Grids delimited_grids(const TextFile& file, std::string_view head, const TableLimits& limits);
/// One grid for each list of rows.
Result<Grids> json_grids(const TextFile& file, const TableLimits& limits);

/// Whether a spreadsheet would run this CSV cell, or would once its leading apostrophes were gone. Such text is
/// written behind one more apostrophe, which reading takes off again.
inline bool needs_formula_guard(std::string_view text) {
  const auto first = text.find_first_not_of("' ");
  return first != std::string_view::npos && std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
}

}  // namespace zerk::tables
