#include "connectors/tables/input/grid.hpp"

namespace zerk::tables {

std::string column_letters(std::size_t index) {
  const auto last = static_cast<char>('A' + index % 26);
  return index < 26 ? std::string(1, last) : column_letters(index / 26 - 1) + last;
}

}  // namespace zerk::tables
