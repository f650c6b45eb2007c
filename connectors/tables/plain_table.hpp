#pragma once

#include "connectors/tables/table.hpp"

namespace zerk {

/// Reads a table whose rows mean just what their cells say, such as another system's list of completed work. Its
/// headings must be the columns' names or their synonyms, and others are passed over. A workbook gives one sheet.
Result<TableLayout> read_plain_table(const TableSource& source, Columns columns, const TableOptions& options,
                                     const std::function<void(const TableRow&)>& on_row);

}  // namespace zerk
