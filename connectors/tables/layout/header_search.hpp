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
};

/// Chooses the separator or the sheet, and the row of headings, by how many of the columns they name. Fills in the
/// layout's sheets, and notes what was passed over.
Result<Header> find_header(Grids grids, const HeadingMatcher& matcher, const TableOptions& options,
                           TableLayout& layout);

/// Tidies each cell. False for a row with nothing in it.
bool tidy_row(RawRow& row);

}  // namespace zerk::tables
