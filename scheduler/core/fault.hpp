#pragma once

#include <string>
#include <vector>

namespace zerk {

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
