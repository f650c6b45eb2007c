#pragma once

#include "connectors/tables/rows/jobs.hpp"

namespace zerk::tables {

/// Puts the statements about one job together as a row of zerk's.
TableRow row_of(const std::vector<const Statement*>& statements, std::size_t number);

/// For a plant's own register: names the job's point and task, and settles whether it takes grease or oil, and how
/// much.
void complete_job(TableRow& row, const RowJob& job, const std::vector<const Statement*>& statements,
                  std::string_view method, const TableOptions& options, TableLayout& layout);

/// For a plant's own stock list: finds the designation among the row's other words.
void complete_lot(TableRow& row, const std::vector<const Statement*>& statements, const Knowledge& knowledge);

}  // namespace zerk::tables
