#pragma once

#include "connectors/tables/workbook/number_format.hpp"
#include "connectors/tables/workbook/package.hpp"

namespace zerk::tables {

/// What a workbook's sheets share.
struct Workbook {
  std::shared_ptr<Package> package;
  bool counts_from_1904 = false;
  std::vector<NumberFormat> formats;  ///< By a cell's style.
  std::string shared_text;            ///< The shared strings, end to end.
  std::vector<std::size_t> shared_starts{0};
};

/// Appends the text of a shared or inline string, without its phonetic guides.
void append_rich_text(pugi::xml_node item, std::string& text);

std::unique_ptr<Grid> sheet_grid(std::shared_ptr<const Workbook> book, std::string part);

}  // namespace zerk::tables
