#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scheduler/register/cells.hpp"

namespace zerk::tables {

/// A cell that is kept as an example for a message.
struct Sample {
  std::size_t row = 0;
  std::string text;
};

/// What the first pass over a column found about its number or date format.
struct SurveyResult {
  std::vector<std::string> assumptions;  ///< Each goes after the column's heading in a note.
  std::optional<Fault> doubt;            ///< Set if the format is ambiguous. The caller fills in `column`.
  std::string flag;                      ///< The command-line flag that would resolve `doubt`.
};

}  // namespace zerk::tables
