#pragma once
// What every format is reduced to: rows of cells, before anything is known about their meaning.

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "connectors/tables/common/options.hpp"

namespace zerk::tables {

enum class CellKind : std::uint8_t {
  text,      ///< As somebody typed it, in whatever convention.
  number,    ///< Stored as a number: its text has a decimal point and no grouping.
  date,      ///< A workbook's date cell, as ISO 8601.
  duration,  ///< A workbook's time of day or elapsed time, as h:mm:ss.
  null,      ///< JSON's null.
  broken,    ///< Holds no usable value.
  absent,    ///< A member that a JSON row leaves out.
};

struct RawCell {
  std::string text;
  CellKind kind = CellKind::text;
  /// For a number, the unit that its format shows. For a broken cell, the cause. Lasts as long as the grid.
  std::string_view detail;
  /// A number as its format shows it, where that differs: 00123, P-007, 2.22E+05.
  std::string shown;

  bool empty() const { return text.empty() && kind != CellKind::broken; }
  /// As the user sees it.
  const std::string& typed() const { return shown.empty() ? text : shown; }
};

struct RawRow {
  std::size_t number = 0;
  std::vector<RawCell> cells;
  std::string_view fault;

  const RawCell& operator[](std::size_t index) const {
    static const RawCell beyond;
    return index < cells.size() ? cells[index] : beyond;
  }
};

inline constexpr std::string_view swallowed_rows = "has a quotation mark that takes in the rows below it";

/// Returns whether to go on. It may change the row.
using RowVisitor = std::function<bool(RawRow&)>;

/// One way to see a file as a table: a sheet of a workbook, or text split at one separator.
class Grid {
 public:
  virtual ~Grid() = default;
  /// Starts from the top each time.
  virtual Result<void> scan(const RowVisitor& visit) = 0;

  std::string sheet;
  bool hidden = false;
  char separator = 0;
  bool keyed = false;  ///< The first row is known to be the headings.
  bool counts_from_1904 = false;
  std::size_t heading_row = 0;     ///< Once known. A merged heading is not copied into the rows below.
  double fraction = 0;             ///< How far the current scan has come.
  std::vector<std::string> notes;  ///< Complete after one whole scan.
};
using Grids = std::vector<std::unique_ptr<Grid>>;

/// A, B, … AA, for the column at an index from 0.
std::string column_letters(std::size_t index);

}  // namespace zerk::tables
