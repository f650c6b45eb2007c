#pragma once
// Changes cells of one stored row, and keeps what they held before.

#include "scheduler/programme/edit.hpp"

namespace zerk {

/// An empty text erases the cell.
void set_cell(Cells& cells, const std::string& column, const std::string& text);

/// How the given cells differ from the row's. With `always`, so does one that held something else before.
std::vector<CellChange> differences(const StoredRow& row, const Cells& given, bool always);

/// Makes the changes. Returns the time from which they hold, where any of them is dated.
std::optional<Time> change_cells(StoredRow& row, const std::vector<CellChange>& changes, SubjectKind kind,
                                 const EditTerms& terms);

}  // namespace zerk
