#pragma once

#include "connectors/tables/history/history_plan.hpp"

namespace zerk::tables {

/// Sets a field up to hold a tag's values. Without a `tag`, each row names its own.
ValueColumn tag_column(Field& field, std::string tag);

/// A historian's export: every column that is left is a tag, perhaps with columns for its own time and quality.
void plan_tag_columns(OpenTable& table, const std::vector<RawRow>& sample, const TableOptions& options,
                      HistoryPlan& plan);

}  // namespace zerk::tables
