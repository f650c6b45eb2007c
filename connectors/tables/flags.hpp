#pragma once

#include <string>
#include <vector>

#include "connectors/tables/common/options.hpp"

namespace zerk {

/// The options as a user types them, on the command line or in a form. An empty one is left to detection.
struct TableFlags {
  std::vector<std::string> map;  ///< Each is COLUMN=HEADING.
  std::string sheet;
  std::string date_order;  ///< dmy, mdy or ymd.
  std::string decimal;     ///< point or comma, or the mark itself.
  std::string encoding;
};

Result<TableOptions> table_options(const TableFlags& flags, const Zone& zone);

}  // namespace zerk
