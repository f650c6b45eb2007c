#pragma once

#include "connectors/tables/writer.hpp"

namespace zerk::tables {

std::unique_ptr<TableWriter> open_workbook_writer(const TableDesign& design);

}  // namespace zerk::tables
