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
  /// The time to match a point's rows to its tasks grows with the square of their number.
  static constexpr std::uint32_t most_rows_of_a_point = 200;
  static constexpr std::size_t most_bytes = 256 << 20;

  struct Group {
    /// Packed: the rows, and those of their cells that were typed otherwise.
    std::string rows, retyped;
    std::uint32_t count = 0;
  };

  explicit RowFile(SubjectKind kind) : kind_(kind) {}

  /// A row that the reader found fault with goes to `bad_rows`.
  void add(const TableRow& row);
  /// It then takes no more rows.
  bool is_too_large() const { return bytes_ > most_bytes; }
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
  void add_bad(const TableRow& row, Faults faults);

  SubjectKind kind_;
  std::size_t bytes_ = 0;
  std::unordered_map<std::string, std::size_t> places_;
};

}  // namespace zerk
