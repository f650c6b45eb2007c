#pragma once
// For storage/ alone.

#include "storage/lists/selection.hpp"

namespace zerk {

/// Moves the query's search into conditions on the table `schedule`.
void search_schedule(const Database& db, Selection& rows, ListQuery& query);

}  // namespace zerk
