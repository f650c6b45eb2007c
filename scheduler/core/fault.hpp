#pragma once

#include <string>
#include <vector>

namespace zerk {

/// Where several sheets are read as one table, a row's number also holds its sheet's, which counts from 1.
inline constexpr std::size_t rows_in_a_sheet = std::size_t{1} << 40;
constexpr std::size_t row_number(std::size_t sheet, std::size_t row) { return sheet * rows_in_a_sheet + row; }
constexpr std::size_t sheet_of_row(std::size_t number) { return number / rows_in_a_sheet; }
constexpr std::size_t row_in_sheet(std::size_t number) { return number % rows_in_a_sheet; }
/// "row 4", or "row 4 of sheet 2".
std::string describe_row(std::size_t number);

/// Something wrong with a row, or worth saying about it.
struct Fault {
  std::size_t row = 0;  ///< As the spreadsheet numbers it; 0 for the file as a whole.
  std::string column;
  std::string value;
  std::string message;
  /// The file's own heading over the cell, where the reader knows it.
  std::string heading;
};
using Faults = std::vector<Fault>;

/// `row 4, column speed_rpm, value "fast": not a number`
std::string describe(const Fault& fault);

/// Equal for messages that differ only in their figures, their quoted values and what they add in brackets.
std::string cause_of(std::string_view message);

}  // namespace zerk
