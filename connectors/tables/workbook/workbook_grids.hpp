#pragma once

#include "connectors/tables/input/bytes.hpp"
#include "connectors/tables/input/grid.hpp"

namespace zerk::tables {

/// One grid for each sheet.
Result<Grids> workbook_grids(const std::shared_ptr<const Bytes>& bytes, const TableLimits& limits);

}  // namespace zerk::tables
