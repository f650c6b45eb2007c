#pragma once

#include "connectors/tables/common/table_row.hpp"
#include "scheduler/methods/lubricant.hpp"

namespace zerk::tables {

/// Finds a row's task where its title says too little, or where it has none and its point or its remarks name one.
/// `kind` is what the job takes.
void complete_task(TableRow& row, std::optional<LubricantKind> kind);

}  // namespace zerk::tables
