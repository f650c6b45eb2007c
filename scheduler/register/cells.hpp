#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "scheduler/core/fault.hpp"

namespace zerk {

/// Alphabetical. Most names differ in their first letter, and a row's cells are looked up about a hundred times.
struct ByName {
  using is_transparent = void;
  bool operator()(std::string_view a, std::string_view b) const {
    if (a.empty() || b.empty() || a[0] == b[0]) return a < b;
    return std::char_traits<char>::lt(a[0], b[0]);
  }
};

/// A row of the register or the stock list, by column name, in canonical text: numbers with a decimal point in the
/// column's own unit, times as RFC 3339, listed values as listed, flags as `yes` or `no`. An empty text is an empty
/// cell. Columns that zerk does not know are kept under their heading, as typed.
using Cells = std::map<std::string, std::string, ByName>;

/// Empty where the row has no such cell.
inline std::string_view cell(const Cells& cells, std::string_view column) {
  const auto found = cells.find(column);
  return found == cells.end() ? std::string_view() : found->second;
}

}  // namespace zerk
