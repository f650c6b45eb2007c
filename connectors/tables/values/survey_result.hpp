#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scheduler/register/cells.hpp"

namespace zerk::tables {

/// A cell kept to be quoted.
struct Sample {
  std::size_t row = 0;
  std::string text;
};

/// How a column turned out to be written.
struct SurveyResult {
  std::vector<std::string> assumptions;  ///< Each goes after the column's heading in a note.
  std::optional<Fault> doubt;            ///< Where it can be read in two ways. The column is not filled in.
  std::string flag;                      ///< What would settle the doubt.
};

}  // namespace zerk::tables
