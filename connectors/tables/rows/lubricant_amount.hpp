#pragma once
// Grease or oil, and how much, from all the evidence in a row.

#include "connectors/tables/rows/jobs.hpp"

namespace zerk::tables {

/// Infers the lubrication where the row's other cells would not show it, and puts the amount in its own column. Returns
/// what the job takes, if anything tells.
std::optional<LubricantKind> settle_lubricant(TableRow& row, const RowJob& job,
                                              const std::vector<const Statement*>& statements, std::string_view method,
                                              const Knowledge& knowledge, TableLayout& layout);

}  // namespace zerk::tables
