#pragma once

#include "scheduler/bearings/parts.hpp"
#include "scheduler/core/fault.hpp"

namespace zerk::bearings {

/// Finds figures that contradict each other or the designation, as a dropped digit or a wrong unit makes them.
/// Each fault names a column that has a value; the row's number and the value are left to the caller.
Faults check_row(const CatalogueRow& row, const Parts& parts);

}  // namespace zerk::bearings
