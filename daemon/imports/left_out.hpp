#pragma once

#include <map>

#include "connectors/tables/common/table_row.hpp"

namespace zerk {

/// A file's rows as typed, so that the bad ones can be given back to be mended and imported again.
class TypedRows {
 public:
  void add(const TableRow& row);
  /// CSV of the rows that have an error, with the row's number and the causes in two last columns.
  std::string left_out(const Faults& errors) const;

 private:
  std::vector<std::string> headings_;
  std::map<std::size_t, std::vector<std::string>> rows_;
};

}  // namespace zerk
