#pragma once
// Reads the tables that people and their programs save. docs/files.md says what is understood.

#include <functional>
#include <string>
#include <vector>

#include "connectors/tables/common/table_layout.hpp"
#include "connectors/tables/common/table_row.hpp"
#include "connectors/tables/flags.hpp"
#include "scheduler/register/columns.hpp"

namespace zerk {

/// Reads a register or a stock list. It goes through the file twice: first to settle what each column is and how it is
/// written, then to hand over the rows. A row of the file that holds several jobs is handed over once for each. The
/// first of `columns` is the key. A file that cannot be opened or is damaged gives an Error, before any row is handed
/// over.
Result<TableLayout> read_table(const TableSource& source, Columns columns, const TableOptions& options,
                               const std::function<void(const TableRow&)>& on_row);

/// One value from a flag or a form, in canonical text: "158 °F" gives "70". The Error holds the cause alone.
Result<std::string> canonical_cell(const Column& column, std::string_view typed, const TableOptions& options);

}  // namespace zerk
