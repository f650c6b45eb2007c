#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace zerk {

/// A row of the register or the stock list, by column name, in canonical text: numbers with a decimal point in the
/// column's own unit, times as RFC 3339, listed values as listed, flags as `yes` or `no`. An empty text is an empty
/// cell. Columns that zerk does not know are kept under their heading, as typed.
using Cells = std::map<std::string, std::string, std::less<>>;

/// Empty where the row has no such cell.
inline std::string_view cell(const Cells& cells, std::string_view column) {
  const auto found = cells.find(column);
  return found == cells.end() ? std::string_view() : found->second;
}

/// Something wrong with a row, or worth saying about it.
struct Fault {
  std::size_t row = 0;  ///< As the spreadsheet numbers it; 0 for the file as a whole.
  std::string column;
  std::string value;
  std::string message;
};
using Faults = std::vector<Fault>;

/// `row 4, column speed_rpm, value "fast": not a number`
std::string describe(const Fault& fault);

}  // namespace zerk
