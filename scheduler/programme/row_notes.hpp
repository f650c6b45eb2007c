#pragma once

#include "scheduler/programme/edit.hpp"

namespace zerk {

/// Adds to the change's warnings what its row leaves in doubt. `task` is the row's task in `after`.
void add_row_notes(const Subject& after, const Task& task, const Zone& zone, RowChange& change);

}  // namespace zerk
