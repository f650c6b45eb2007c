#pragma once

#include <optional>
#include <string>

#include "scheduler/core/names.hpp"
#include "scheduler/core/reading.hpp"
#include "scheduler/core/time.hpp"
#include "scheduler/register/cells.hpp"
#include "scheduler/register/columns.hpp"

namespace zerk {

/// Reads typed values from a row, noting a fault for each cell that breaks its column's rules.
class CellReader {
 public:
  CellReader(const Cells& cells, Columns columns) : cells_(cells), columns_(columns) {}

  std::string text(std::string_view column, std::string_view when_empty = "");
  /// The SCADA tag of each signal, from the tag columns that this table has.
  std::array<std::string, signal_count> tags();
  /// Text that identifies something, and so ends up in topics and addresses: one short line.
  std::string name(std::string_view column, std::string_view when_empty = "");
  std::optional<double> number(std::string_view column);
  std::optional<Time> time(std::string_view column);
  std::optional<bool> flag(std::string_view column);

  template <class Enum>
  std::optional<Enum> choice(std::string_view column) {
    return from_name<Enum>(listed(column, all_names<Enum>));
  }

  /// For a column that has only some of an enum's names.
  std::string_view listed(std::string_view column, std::span<const std::string_view> choices);

  void require(std::string_view column, std::string_view why);
  void fault(std::string_view column, std::string message);
  Faults& faults() { return faults_; }

 private:
  const Cells& cells_;
  Columns columns_;
  Faults faults_;
};

}  // namespace zerk
