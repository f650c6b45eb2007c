#pragma once

#include <string>

#include "scheduler/core/reading.hpp"
#include "scheduler/register/columns.hpp"

namespace zerk {

struct TelemetryOptions {
  /// Whose readings they are, where the file has no column that says so.
  std::string asset;
  std::string point;
  std::string store;
  Duration hold = std::chrono::hours(1);
};

/// `ts`, `asset`, `point`, `store`, `tag`, `value`, `quality`, `unit` and the signals: what a map may name.
Columns telemetry_columns();

}  // namespace zerk
