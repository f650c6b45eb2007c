#pragma once

#include "daemon/api/cell_table.hpp"
#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// The register or the stock list as it stands now: with the dates of the last work, what is left of each lot, and each
/// row's past. It reads through `tx` each time that it is visited.
CellTable rows_for_export(const ReadTx& tx, SubjectKind kind, Time now);

}  // namespace zerk
