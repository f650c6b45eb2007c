#include "connectors/tables/table.hpp"

#include <algorithm>

#include "connectors/tables/layout/open_table.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

using namespace tables;

/// Turns raw rows into TableRows. It reuses one TableRow, because building a map for each row would take most of the
/// time.
class RowBuilder {
 public:
  explicit RowBuilder(const Fields& fields) : fields_(fields), slots_(fields.size()), scratch_(fields.size()) {
    for (const auto& field : fields) names_.push_back(field.name());
  }

  const TableRow& build(const RawRow& raw, const std::string& fault, std::string_view key) {
    row_.number = raw.number;
    row_.faults.clear();
    row_.retyped.clear();
    moved_.clear();
    for (const auto& name : borrowed_) row_.cells.erase(name);
    borrowed_.clear();
    if (!fault.empty()) row_.faults.push_back({raw.number, "", "", fault});
    for (std::size_t i = 0; i < fields_.size(); ++i) {
      // If a row's cells do not line up with the headings, keep only its key, so that the row can be identified.
      const RawCell& cell = fields_[i].cell_in(raw, scratch_[i]);
      if (cell.kind == CellKind::absent || (!fault.empty() && names_[i] != key)) {
        drop(i);
      } else {
        fill(i, cell);
      }
    }
    for (auto& move : moved_) place_in_sibling(move);
    return row_;
  }

 private:
  struct Move {
    const Field* from;
    std::string text;
    std::string_view typed;
  };

  void drop(std::size_t i) {
    if (std::exchange(slots_[i], nullptr) != nullptr) row_.cells.erase(names_[i]);
  }

  void fill(std::size_t i, const RawCell& cell) {
    if (slots_[i] == nullptr) slots_[i] = &row_.cells[names_[i]];
    const Field& field = fields_[i];
    std::string& text = *slots_[i];
    bool to_sibling = false;
    const auto done = canonical_text(field, cell, text, to_sibling);
    const std::string& typed = cell.shown.empty() ? cell.text : cell.shown;
    if (field.sibling != nullptr && field.numbers->uses_other_measure() && done) {
      moved_.push_back({&field, to_sibling ? std::exchange(text, {}) : "", typed});
    }
    if (!done || text != typed) row_.retyped.emplace(names_[i], typed);
    if (done) return;
    row_.faults.push_back({row_.number, names_[i], typed, done.error().message});
    drop(i);
  }

  void place_in_sibling(Move& move) {
    const std::string name(move.from->sibling->name);
    const bool refused = std::ranges::count(row_.faults, name, &Fault::column) > 0;
    // If the file has the sibling column too, an empty cell here must not clear it.
    if (refused || (move.text.empty() && std::ranges::count(names_, name) > 0)) return;
    const auto [place, added] = row_.cells.try_emplace(name);
    if (added) borrowed_.push_back(name);
    if (move.text.empty()) return;
    if (place->second.empty()) {
      place->second = std::move(move.text);
      row_.retyped[name] = move.typed;
    } else {
      row_.faults.push_back({row_.number, move.from->name(), std::string(move.typed),
                             fmt::format("belongs under {}, which has a value already", name)});
      drop(static_cast<std::size_t>(move.from - fields_.data()));
    }
  }

  const Fields& fields_;
  std::vector<std::string> names_;
  std::vector<std::string*> slots_;  ///< Each field's text in the row, while it has one.
  std::vector<RawCell> scratch_;
  std::vector<Move> moved_;
  std::vector<std::string> borrowed_;  ///< Sibling columns added to this row that the file does not have.
  TableRow row_;
};

}  // namespace

Result<TableLayout> read_table(const TableSource& source, Columns columns, const TableOptions& options,
                               const std::function<void(const TableRow&)>& on_row) {
  const HeadingMatcher matcher(columns, options);
  auto table = OpenTable::open(source, matcher, options);
  if (!table) return pass_on(table);
  TableLayout& layout = table->layout;
  if (table->check_empty()) return std::move(layout);

  bind_fields(table->fields, matcher, options, layout);
  const auto key = columns.front().name;
  if (field_for(table->fields, key) == nullptr && layout.faults.empty()) table->fault_no_key(key);
  table->refuse_nested_values(columns);
  attach_unit_columns(table->fields, layout);
  publish_headings(table->fields, columns, layout);
  if (!layout.faults.empty()) return std::move(layout);
  note_unknown_headings(table->fields, columns, "kept as text", layout);

  if (const auto surveyed = table->survey(); !surveyed) return pass_on(surveyed);
  if (!layout.faults.empty()) return std::move(layout);
  RowBuilder builder(table->fields);
  const auto read =
      table->read([&](const RawRow& row, const std::string& fault) { on_row(builder.build(row, fault, key)); });
  if (!read) return pass_on(read);
  return std::move(layout);
}

Result<std::string> canonical_cell(const Column& column, std::string_view typed, const TableOptions& options) {
  if (!is_utf8(typed)) return refuse("not UTF-8 text");
  RawCell cell{std::string(typed)};
  tidy(cell.text);
  Field field;
  field.bind({&column}, {}, options);
  field.survey(cell, 0);
  SurveyResult result;
  if (field.numbers) result = field.numbers->settle({.stated = options.decimal, .point_is_customary = true});
  if (field.times) result = field.times->settle(std::nullopt);
  if (result.doubt) {
    return refuse("{}; write it {}", result.doubt->message,
                  field.times ? "as one of those" : "with no thousands separator, or with a fourth decimal");
  }
  std::string text;
  bool to_sibling = false;
  return canonical_text(field, cell, text, to_sibling).map([&] { return text; });
}

}  // namespace zerk
