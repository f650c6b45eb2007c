#pragma once

#include "connectors/tables/common/table_layout.hpp"
#include "connectors/tables/common/table_row.hpp"
#include "connectors/tables/layout/heading_match.hpp"
#include "connectors/tables/values/job.hpp"
#include "connectors/tables/values/language.hpp"
#include "connectors/tables/values/number_column.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "connectors/tables/values/time_column.hpp"
#include "scheduler/register/plant_words.hpp"

namespace zerk::tables {

/// How a field's cells are read.
enum class Use : std::uint8_t {
  column,  ///< As values of its column.
  amount,  ///< As grams, litres or strokes, whichever each cell turns out to hold.
  method,  ///< As the plant's own words for how the work is done, which may tell grease from oil.
  tick,    ///< As marks that say that the heading's interval or job holds for the row.
  unit,    ///< As the unit of another field.
  times,   ///< As how many times the job is done in the heading's period.
};

/// One column of a file, and what it was taken for.
struct Field {
  std::size_t index = 0;
  std::string heading;
  std::string unit_below;  ///< From a row of units under the headings.
  const Column* column = nullptr;
  const Column* sibling = nullptr;  ///< Gets cells in the other unit: days in a column of hours.
  Fit fit = Fit::weak;
  std::optional<NumberColumn> numbers;
  std::optional<TimeColumn> times;
  std::optional<std::size_t> unit_index;  ///< Of a column that gives this one's unit, row by row.
  Use use = Use::column;
  /// Where a row has several jobs or both ends of a motor, the one that this field is about.
  Job job = Job::any;
  End end = End::none;
  /// For an amount, the unit of a bare number. For a tick or a number of times, the heading's interval.
  std::string implied;
  /// Under "Qty (g/l)", a bare number has this unit or the implied one, whichever suits the row's lubricant.
  std::string other_unit;
  /// The heading names no unit, so that of a bare number is only the usual one for its column.
  bool unit_is_assumed = false;
  /// A cell that is no value is a fault. Otherwise its words are kept for the technician.
  bool strict = true;
  /// It has no column, and a note has said why.
  bool is_explained = false;
  std::string sample;  ///< The first value under it.

  /// Sets it up to read the column that its heading matched.
  void bind(const HeadingMatch& match, Columns columns, const TableOptions& options);
  void survey(const RawCell& cell, std::size_t row);
  /// This field's cell in the row. If another column gives its unit, the two are joined in `scratch`.
  const RawCell& cell_in(const RawRow& row, RawCell& scratch) const;
  bool is(std::string_view name) const { return column != nullptr && column->name == name; }
  bool is_any_of(std::initializer_list<std::string_view> names) const {
    return column != nullptr && is_among(column->name, names);
  }
  /// Nothing has been made of it so far.
  bool is_free() const { return column == nullptr && use == Use::column; }
  /// zerk itself wrote it, into a file of rows that were left out.
  bool is_about_leaving_out() const { return heading == left_out_from || heading == left_out_because; }
  /// zerk itself wrote it, into such a file or an export.
  bool is_added_by_zerk() const {
    return is_about_leaving_out() || heading.starts_with(remarks_under) || heading == past_column;
  }
  bool is_interval() const { return sibling != nullptr; }
  /// The column for the words that it has in place of a value.
  std::string remarks_column() const { return std::string(remarks_under) + heading; }
  /// For messages.
  std::string name() const { return column != nullptr ? std::string(column->name) : heading; }
};
using Fields = std::vector<Field>;

/// After the survey: decides each field's decimal mark and date order, and reports assumptions and doubts.
void settle(Fields& fields, const TableOptions& options, bool point_is_customary, Language language,
            TableLayout& layout);

/// A cell in the canonical text of its field's column, or of the sibling, in which case `to_sibling` is set.
Result<void> canonical_text(const Field& field, const RawCell& cell, std::string& text, bool& to_sibling);

/// One of the column's listed values, in any of its spellings.
std::optional<std::string_view> listed_value(const Column& column, std::string_view typed);

/// Whether a cell says only that it is the same as the one above.
bool is_ditto(std::string_view text);
/// As a spreadsheet saves it in CSV: #REF!
bool is_formula_error(std::string_view text);
/// Whether it is a spreadsheet's error, or a value that a spreadsheet has spoilt.
bool is_spoilt(const RawCell& cell);

/// yes or no, in any of their spellings.
std::optional<bool> read_flag(std::string_view text);

}  // namespace zerk::tables
