#pragma once
// Reads the tables that people and their programs save. docs/files.md says what is understood.

#include <functional>
#include <string>
#include <vector>

#include "connectors/tables/common/table_layout.hpp"
#include "connectors/tables/flags.hpp"
#include "scheduler/register/cells.hpp"
#include "scheduler/register/columns.hpp"

namespace zerk {

/// Lasts only for the call that receives it.
struct TableRow {
  std::size_t number = 0;  ///< As the spreadsheet shows it; a JSON array counts from 1.
  /// An empty cell is here as "". A cell named in `faults` is absent, as is a member that a JSON row leaves out.
  /// Ranges and listed values are left to the row's parser: a value that is on no list is passed on as typed.
  Cells cells;
  /// The cells whose text was changed or refused, as they were typed.
  Cells retyped;
  Faults faults;

  /// For naming a value in a fault.
  std::string_view typed(std::string_view column) const {
    return cell(retyped.contains(column) ? retyped : cells, column);
  }
};

/// Goes through the file twice, in bounded memory: first to settle how each column is written, then to hand over
/// the rows. The first of `columns` is the key, which the file must have. A file that cannot be opened or is
/// damaged gives an Error, before any row is handed over.
Result<TableLayout> read_table(const TableSource& source, Columns columns, const TableOptions& options,
                               const std::function<void(const TableRow&)>& on_row);

/// One value from a flag or a form, in canonical text: "158 °F" gives "70". The Error holds the cause alone.
Result<std::string> canonical_cell(const Column& column, std::string_view typed, const TableOptions& options);

}  // namespace zerk
