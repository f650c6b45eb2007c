#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "scheduler/core/fault.hpp"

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

}  // namespace zerk
