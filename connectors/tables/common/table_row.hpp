#pragma once

#include <optional>

#include "scheduler/register/cells.hpp"

namespace zerk {

/// zerk adds these to a file of rows that were left out, and passes over them when the file comes back.
constexpr std::string_view left_out_from = "Left out from", left_out_because = "Left out because";

/// Lasts only for the call that receives it.
struct TableRow {
  std::size_t number = 0;  ///< As the spreadsheet shows it; a JSON array counts from 1.
  /// An empty cell is here as "". A cell named in `faults` is absent, as is a member that a JSON row leaves out.
  /// Ranges and listed values are left to the row's parser: a value that is on no list is passed on as typed.
  Cells cells;
  /// Where no cell states `lubrication`, what the others suggest for it. Empty means that it need not be stated.
  std::optional<std::string> inferred_lubrication;
  /// The cells whose text was changed or refused, as they were typed.
  Cells retyped;
  Faults faults;
  /// What was assumed about this row.
  Faults notes;
  /// Where the options ask for it: the whole row under the file's own headings, with its dittos filled in.
  std::vector<std::pair<std::string, std::string>> as_typed;

  void note(std::string column, std::string_view value, std::string message, std::string heading = "") {
    notes.push_back({number, std::move(column), std::string(value), std::move(message), std::move(heading)});
  }
  /// For naming a value in a fault.
  std::string_view typed(std::string_view column) const {
    return cell(retyped.contains(column) ? retyped : cells, column);
  }
};

}  // namespace zerk
