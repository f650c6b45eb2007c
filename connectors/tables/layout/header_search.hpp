#pragma once

#include "connectors/tables/common/table_layout.hpp"
#include "connectors/tables/input/grid.hpp"
#include "connectors/tables/layout/heading_match.hpp"

namespace zerk::tables {

/// Where in a file the table is.
struct Header {
  std::unique_ptr<Grid> grid;
  RawRow headings;  ///< Without cells in an empty file.
  RawRow below;     ///< The next row that holds anything; it may give the units.
  /// The cells of the titles above the headings, in reading order.
  std::vector<std::string> titles;
  /// Among the workbook's sheets, from 1. It is 0 unless several are read.
  std::size_t sheet_number = 0;
};

/// Chooses the separator or the sheet, and the row of headings, by how many of the columns they name. Where the matcher
/// is for a table that people keep, the sheets that are like the best one come too, all in the workbook's order. Fills
/// in the layout's sheets, and notes what was passed over.
Result<std::vector<Header>> find_headers(Grids grids, const HeadingMatcher& matcher, const TableOptions& options,
                                         TableLayout& layout);

std::string quoted_list(const std::vector<std::string>& names);

/// Tidies each cell. False for a row with nothing in it.
bool tidy_row(RawRow& row);

}  // namespace zerk::tables
