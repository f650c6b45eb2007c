#pragma once

#include "connectors/tables/input/grid.hpp"

namespace zerk::tables {

/// Tells the format from the content. Errors do not name the file.
Result<Grids> open_grids(const TableSource& source, const TableOptions& options);

}  // namespace zerk::tables
