#pragma once

#include "connectors/tables/rows/statements.hpp"

namespace zerk::tables {

/// Where a row has no interval or no amount of its own, takes one from its task or its instructions, as maintenance
/// systems export them: "Grease bearings monthly", "Wipe the fittings, then 4 shots of Polyrex EM".
void take_figures_from_words(RowStatements& row, const OpenTable& table);

}  // namespace zerk::tables
