#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scheduler/core/result.hpp"

namespace zerk {

struct CsvRecord {
  std::size_t row = 0;  ///< As a spreadsheet numbers it.
  std::vector<std::string> cells;
};

struct CsvTable {
  char separator = ',';
  std::vector<CsvRecord> records;  ///< The headings first. Cells are trimmed.
};

/// Splits at whichever of comma, semicolon and tab the headings use. Skips empty rows and those that begin with `#`.
Result<CsvTable> read_csv_table(std::string_view text);

/// The rows below the headings of a file that is built into the binary, each as wide as the headings.
std::vector<std::vector<std::string>> built_in_rows(std::string_view text);

/// The words of a cell that lists several.
std::vector<std::string_view> listed_words(std::string_view cell);

}  // namespace zerk
