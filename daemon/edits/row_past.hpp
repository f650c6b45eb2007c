#pragma once
// A row's past as the text of one cell: a JSON object that also names its row, so that a copied row has no past.

#include "daemon/state/unit_of_work.hpp"
#include "scheduler/programme/edit.hpp"

namespace zerk {

/// Empty where there is nothing to tell. `cells` are the row's.
std::string past_text(const RowPast& past, SubjectKind kind, const Cells& cells);
/// Moves it out of the row's cells, before any name in them is changed.
void take_past_cell(SubjectKind kind, GivenRow& row);
/// Stores the parts that are not in the rows: lay-ups, and a last service that shortened its interval.
void store_pasts(WriteTx& tx, const Edit& edit, bool is_new, const std::string& by);

}  // namespace zerk
