#pragma once
// Makes rows from a file or a form ready to be laid over what is stored.

#include "scheduler/programme/edit.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// The asset and the point that some cells name, or the lot and the default point.
std::pair<std::string, std::string> row_key(SubjectKind kind, const Cells& cells);

/// "As required" in place of an interval is no fault: it becomes the row's `interval_note`.
void take_interval_words(Cells& cells, Faults& faults);

/// Finds the subject that the rows are for, and writes present names over former ones. The rows must have one key. The
/// subject's id is 0 where it is new, and so is its asset's.
StoredSubject subject_of_rows(const Database& db, SubjectKind kind, std::vector<GivenRow>& rows);

}  // namespace zerk
