#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "scheduler/core/names.hpp"
#include "scheduler/core/result.hpp"
#include "scheduler/core/zone.hpp"
#include "scheduler/methods/knowledge.hpp"

namespace zerk {

/// A CSV, TSV, XLSX or JSON table. Its content tells the format; the name is for messages.
struct TableSource {
  std::string name;
  std::optional<std::string_view> bytes;  ///< Without them, `name` is a path.

  /// A pipe will do, and `-` is standard input.
  static TableSource file(std::string path) { return {std::move(path), std::nullopt}; }
  /// The bytes must outlast the reading.
  static TableSource memory(std::string name, std::string_view bytes) { return {std::move(name), bytes}; }
};

enum class DateOrder : std::uint8_t { dmy, mdy, ymd };
constexpr auto names_of(DateOrder) { return words("dmy", "mdy", "ymd"); }

enum class DecimalMark : std::uint8_t { point, comma };
constexpr auto names_of(DecimalMark) { return words("point", "comma"); }

struct TableLimits {
  std::uint64_t file_bytes = std::uint64_t{8} << 30;
  std::uint64_t unpacked_bytes = std::uint64_t{8} << 30;
  /// A workbook's shared strings are the one part that has to be held in memory.
  std::uint64_t shared_text_bytes = std::uint64_t{1} << 30;
  std::size_t row_bytes = std::size_t{4} << 20;
  std::size_t columns = 16'384;
  /// Of one sheet. A file of readings is never held in memory, and needs neither.
  std::size_t rows = SIZE_MAX;
  std::size_t cells = SIZE_MAX;
};

struct TableProgress {
  std::size_t rows = 0;  ///< Handed over so far.
  double fraction = 0;   ///< Of the whole job, from 0 to 1.
};

/// A correction to cells of a file, made before they are read.
struct Mend {
  std::string heading, was, text;
  /// Without a row, it corrects each cell under the heading that holds `was`.
  std::size_t row = 0;
  std::string sheet;
};

struct TableOptions {
  Zone zone;                                            ///< Of times that state none.
  std::map<std::string, std::string, std::less<>> map;  ///< --map: from a column to the file's heading for it.
  std::string sheet;                                    ///< --sheet: a name, or a number from 1.
  std::optional<DateOrder> date_order;                  ///< --date-order
  std::optional<DecimalMark> decimal;                   ///< --decimal
  std::string encoding;                                 ///< --encoding: any name that iconv knows.
  std::function<void(TableProgress)> progress;          ///< Called every few thousand rows.
  TableLimits limits;
  /// These stay the plant's own columns, unless `map` names them.
  std::vector<std::string> own_headings;
  /// The columns that an earlier release stored. They are read as it read them, so that a file finds its rows again.
  std::vector<std::string> stored_columns;
  /// A cell with one of these is not taken apart, and a machine that is among them with its area keeps that name.
  std::set<std::string, std::less<>> stored_names;
  std::vector<Mend> mends;
  /// Tells designations and lubricants from other text.
  Knowledge knowledge;
  /// Also hand over each row under the file's own headings.
  bool keeps_typed_rows = false;
};

}  // namespace zerk
