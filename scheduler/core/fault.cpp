#include "scheduler/core/fault.hpp"

#include <fmt/format.h>

#include "scheduler/core/text.hpp"

namespace zerk {

std::string describe(const Fault& fault) {
  std::vector<std::string> place;
  if (fault.row > 0) place.push_back(fmt::format("row {}", fault.row));
  if (!fault.column.empty()) place.push_back("column " + printable(fault.column));
  if (!fault.value.empty()) place.push_back("value " + quote(fault.value));
  return place.empty() ? fault.message : join(place, ", ") + ": " + fault.message;
}

}  // namespace zerk
