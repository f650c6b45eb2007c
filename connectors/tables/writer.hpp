#pragma once

#include <memory>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "scheduler/core/names.hpp"
#include "scheduler/core/result.hpp"
#include "scheduler/core/zone.hpp"

namespace zerk {

enum class TableFormat : std::uint8_t { csv, xlsx };
constexpr auto names_of(TableFormat) { return words("csv", "xlsx"); }

using TableValue = std::variant<std::monostate, std::string, double, Time>;

struct TableDesign {
  TableFormat format = TableFormat::csv;
  std::vector<std::string> headings;
  std::string sheet = "zerk";
  Zone zone;  ///< A workbook's date cells show this zone's clock. CSV has RFC 3339 in UTC.
};

/// Writes a table row by row. Text stays text: a spreadsheet never runs `=1+1`, and read_table gives it back.
class TableWriter {
 public:
  static std::unique_ptr<TableWriter> open(const TableDesign& design);
  virtual ~TableWriter() = default;

  virtual void add(std::span<const TableValue> row) = 0;
  /// The bytes that are ready, for sending a long CSV in pieces. A workbook has none until it is finished.
  virtual std::string take() = 0;
  /// All the bytes not yet taken. Call it once.
  virtual Result<std::string> finish() = 0;
};

}  // namespace zerk
