#pragma once

#include <deque>
#include <unordered_map>

#include "connectors/tables/table.hpp"
#include "daemon/imports/left_out.hpp"
#include "scheduler/programme/subject.hpp"

namespace zerk {

/// A register or a stock list in memory, with the rows of each point or lot together.
class RowFile {
 public:
  struct Group {
    /// Packed: the rows, and those of their cells that were typed otherwise.
    std::string rows, retyped;
  };

  explicit RowFile(SubjectKind kind) : kind_(kind) {}

  /// A row that the reader found fault with goes to `bad_rows`.
  void add(const TableRow& row);
  /// Null where the file has no row with this key.
  const Group* find(std::string_view name, std::string_view point) const;

  /// Frees memory; find() then finds nothing.
  void drop_index() { places_ = decltype(places_)(); }

  std::deque<Group> groups;
  /// The first of them, and how many there are.
  std::deque<TableRow> bad_rows;
  std::size_t bad_count = 0;
  TypedRows typed;

 private:
  SubjectKind kind_;
  std::unordered_map<std::string, std::size_t> places_;
};

}  // namespace zerk
