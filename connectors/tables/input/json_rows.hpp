#pragma once
// Finds the rows in a stream of JSON: an array of objects or of arrays, such arrays as members of an object, or
// objects one after another.

#include "connectors/tables/input/grid.hpp"
#include "connectors/tables/input/text_file.hpp"

namespace zerk::tables {

struct JsonRow {
  std::string list;  ///< The member that holds the row's array; empty at the top.
  bool is_object = false;
  bool is_array = false;
  /// A nested object's members are named `outer.inner`; a nested array is one text, joined by commas.
  std::vector<std::pair<std::string, RawCell>> members;
};

/// `visit` also gets the fraction of the file read, and returns whether to go on.
Result<void> each_json_row(const TextFile& file, const TableLimits& limits,
                           const std::function<bool(JsonRow&, double)>& visit);

}  // namespace zerk::tables
