#include "scheduler/core/fault.hpp"

#include <fmt/format.h>

#include "scheduler/core/text.hpp"

namespace zerk {

std::string describe_row(std::size_t number) {
  const std::size_t sheet = sheet_of_row(number);
  return fmt::format("row {}{}", row_in_sheet(number), sheet > 0 ? fmt::format(" of sheet {}", sheet) : "");
}

std::string cause_of(std::string_view message) {
  std::string cause;
  char skip_to = 0;
  for (const char c : message) {
    if (skip_to != 0) {
      if (c == skip_to) skip_to = 0;
    } else if (c == '"' || c == '(') {
      skip_to = c == '(' ? ')' : c;
    } else if (std::isalpha(static_cast<unsigned char>(c)) != 0) {
      cause.push_back(c);
    }
  }
  return cause;
}

std::string describe(const Fault& fault) {
  std::vector<std::string> place;
  if (fault.row > 0) place.push_back(describe_row(fault.row));
  if (!fault.column.empty()) place.push_back("column " + printable(fault.column));
  if (!fault.value.empty()) place.push_back("value " + quote(fault.value));
  return place.empty() ? fault.message : join(place, ", ") + ": " + fault.message;
}

}  // namespace zerk
