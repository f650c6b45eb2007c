#pragma once

#include <string>

#include "connectors/tables/table.hpp"
#include "scheduler/core/reading.hpp"

namespace zerk {

struct TelemetryOptions {
  /// Whose readings they are, where the file has no column that says so.
  std::string asset;
  std::string point;
  std::string store;
  Duration hold = std::chrono::hours(1);
};

/// Reads history in the file's own order: signals of assets or stores, `tag` and `value` pairs, or a column for
/// each tag. A bad cell goes to `sink.reject`, named by row, column and value, and the rest of the file is read.
/// An empty signal cell is no reading; a bad-quality mark is a reading with no value.
Result<TableLayout> read_telemetry(const TableSource& source, const TableOptions& options,
                                   const TelemetryOptions& telemetry, ReadingSink& sink);

/// `ts`, `asset`, `point`, `store`, `tag`, `value`, `quality`, `unit` and the signals: what a map may name.
Columns telemetry_columns();

}  // namespace zerk
