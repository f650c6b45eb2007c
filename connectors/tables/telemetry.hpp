#pragma once

#include "connectors/tables/history/telemetry_columns.hpp"
#include "connectors/tables/table.hpp"
#include "scheduler/core/reading.hpp"

namespace zerk {

/// Reads history in the file's own order: signals of assets or stores, `tag` and `value` pairs, or a column for
/// each tag. A bad cell goes to `sink.reject`, named by row, column and value, and the rest of the file is read.
/// An empty signal cell is no reading; a bad-quality mark is a reading with no value.
Result<TableLayout> read_telemetry(const TableSource& source, const TableOptions& options,
                                   const TelemetryOptions& telemetry, ReadingSink& sink);

}  // namespace zerk
