#pragma once

#include "scheduler/programme/edit.hpp"

namespace zerk {

/// Which of a point's rows each given row is: 0 for the point's own job, the id of a stored task, or a negative number
/// for each new task. Two given rows that are the same task get the same number.
std::vector<TaskId> match_rows(const StoredSubject& stored, std::span<const GivenRow> rows, const Knowledge& knowledge);

/// Format 2 had no column `task`, and kept a plant's titles as one of its own columns.
bool kept_in_own_column(const StoredSubject& stored, std::string_view title);

/// The stored row with this title, whatever its case and punctuation.
std::optional<TaskId> row_titled(const StoredSubject& stored, std::string_view title);

}  // namespace zerk
