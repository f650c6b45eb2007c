#pragma once

#include <string>
#include <vector>

#include "scheduler/register/cells.hpp"

namespace zerk {

struct Heading {
  std::string text;
  std::string column;  ///< Empty for one that zerk does not know, whose cells are kept under `text`.
};

struct TableLayout {
  std::vector<Heading> headings;
  std::vector<std::string> sheets;  ///< All those of a workbook.
  std::string sheet;                ///< The one that was read.
  std::size_t rows = 0;
  std::vector<std::string> notes;  ///< Each assumption made, to be shown beside the result.
  /// What is wrong with the file as a whole: no key column, two headings for one column, a column that could be
  /// read in two ways. With any of these no row was handed over, and `headings` helps the user to choose a map.
  Faults faults;
};

}  // namespace zerk
