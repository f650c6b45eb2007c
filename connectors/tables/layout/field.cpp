#include "connectors/tables/layout/field.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

template <class Value>
std::optional<Value> only_one(const std::set<Value>& values) {
  return values.size() == 1 ? std::optional(*values.begin()) : std::nullopt;
}

/// 22220E1 typed into a spreadsheet comes back as 2.22E+05.
bool is_mangled_number(std::string_view text) {
  return text.size() > 6 && is_digit(text[0]) && (text[1] == '.' || text[1] == ',') &&
         text.substr(text.size() - 4).starts_with("E+") && is_digit(text.back());
}

Result<void> plain_text(const Column& column, const RawCell& cell, std::string& text) {
  text = cell.typed();
  const bool is_date = cell.kind == CellKind::date || cell.kind == CellKind::duration;
  if ((is_date && is_among(column.name, {"asset", "point", "bearing"})) ||
      (is_mangled_number(text) && is_among(column.name, {"asset", "point", "bearing", "lot", "tag"}))) {
    return refuse("the spreadsheet has made this a {}; format the cell as text and type it again",
                  is_date ? "date" : "number");
  }
  if (text.find_first_of("\n\r\t") != std::string::npos &&
      !is_among(column.name, {"description", "instructions", "remarks"})) {
    std::ranges::replace_if(text, [](char c) { return c == '\n' || c == '\r' || c == '\t'; }, ' ');
    text.erase(std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }), text.end());
  }
  return {};
}

}  // namespace

std::optional<std::string_view> listed_value(const Column& column, std::string_view typed) {
  if (const auto same = std::ranges::find(column.choices, typed); same != column.choices.end()) return *same;
  // "high?" and "A+" are not "high" and "A".
  if (typed.find_first_of("?+") != std::string_view::npos || typed.ends_with('-')) return std::nullopt;
  std::string key = squash(typed);
  for (const std::string_view ending : {"bearing", "bearings"}) {
    if (key.ends_with(ending)) key.resize(key.size() - ending.size());
  }
  const auto found = std::ranges::find(column.choices, key, squash);
  return found != column.choices.end() ? *found : meaning(column.name, key);
}

bool is_ditto(std::string_view text) {
  constexpr auto marks =
      words("\"", "\"\"", "''", "”", "“", "„", "″", "〃", "»", "^", "↑", "-\"-", "-„-", "- \" -", ",,");
  constexpr std::size_t longest = 14;
  if (text.empty() || text.size() > longest || is_digit(text.back())) return false;
  // "DO" and "ID" may be names, but "-do-" and "id." are not.
  const bool bare_capitals = text.size() == 2 && upper(text) == text && is_letter(text[1]);
  return std::ranges::count(marks, text) > 0 || (!bare_capitals && meaning("ditto", squash(text)));
}

bool is_formula_error(std::string_view text) {
  constexpr auto errors = words("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#NV", "#WERT!",
                                "#BEZUG!", "#VALEUR!", "#NOM?");
  return text.starts_with('#') && std::ranges::count(errors, text) > 0;
}

bool is_spoilt(const RawCell& cell) {
  return cell.kind == CellKind::broken || cell.kind == CellKind::date || is_formula_error(cell.text);
}

void Field::bind(const HeadingMatch& match, Columns columns, const TableOptions& options) {
  column = match.column;
  fit = match.fit;
  numbers.reset();
  times.reset();
  sibling = nullptr;
  if (column->type == ColumnType::number) {
    numbers.emplace(column);
    numbers->unit = match.unit;
    numbers->site_units = options.knowledge.units;
    numbers->needs_unit = match.either_measure;
    sibling = sibling_of(*column, columns);
    if (sibling != nullptr) numbers->other_measure = sibling->unit;
  } else if (column->type == ColumnType::time) {
    times.emplace();
    times->zone = options.zone;
    times->order = options.date_order;
    times->take_heading_remark(match.remark);
  }
}

void Field::survey(const RawCell& cell, std::size_t row) {
  if (use == Use::amount) {
    if (cell.kind == CellKind::text) numbers->survey_within(cell.text, row);
  } else if (numbers) {
    numbers->survey(cell, row);
  }
  if (times) times->survey(cell, row);
}

const RawCell& Field::cell_in(const RawRow& row, RawCell& scratch) const {
  const RawCell& cell = row[index];
  if (!unit_index || cell.text.empty() || !is_digit(cell.text.back()) || !cell.detail.empty()) return cell;
  const std::string& unit = row[*unit_index].text;
  // A "Unit" column may name a part of the plant, such as "Unit 3". That is not a unit of measure.
  if (marks_nothing(unit) || is_ditto(unit) || (!is_any_unit(unit) && has_digit(unit))) return cell;
  scratch = cell;
  scratch.shown = cell.text + ' ' + unit;
  if (cell.kind == CellKind::number) scratch.detail = unit;
  if (cell.kind == CellKind::text) scratch.text = scratch.shown;
  return scratch;
}

void settle(Fields& fields, const TableOptions& options, bool point_is_customary, Language language,
            TableLayout& layout) {
  std::set<DecimalMark> marks;
  std::set<DateOrder> orders;
  for (const auto& field : fields) {
    for (const auto mark : {DecimalMark::point, DecimalMark::comma}) {
      if (field.numbers && field.numbers->proves(mark)) marks.insert(mark);
    }
    if (const auto order = field.times ? field.times->proven() : std::nullopt) orders.insert(*order);
  }
  // Spanish is written with a decimal comma in Spain, and with a point in Mexico.
  const bool comma_is_customary = language != Language::english && language != Language::spanish && !point_is_customary;
  const NumberColumn::Hints hints{options.decimal, only_one(marks), point_is_customary && marks.size() < 2,
                                  comma_is_customary && marks.empty()};
  for (auto& field : fields) {
    if (field.times) field.times->day_first_is_customary = language != Language::english;
    if (!field.numbers && !field.times) continue;
    SurveyResult result = field.numbers ? field.numbers->settle(hints) : field.times->settle(only_one(orders));
    for (const auto& assumption : result.assumptions) {
      layout.note(fmt::format("Column {}: {}.", quote(field.heading), assumption));
    }
    if (!result.doubt) continue;
    result.doubt->column = field.name();
    result.doubt->message += "; settle it with " + result.flag;
    layout.faults.push_back(std::move(*result.doubt));
  }
}

std::optional<bool> read_flag(std::string_view text) {
  if (const auto value = bare_number(text)) {
    // Access and Visual Basic write true as -1.
    return value == 0 || value == 1 || value == -1 ? std::optional(value != 0) : std::nullopt;
  }
  const auto word = text.find('?') == std::string_view::npos ? meaning("flag", squash(text)) : std::nullopt;
  return word ? std::optional(*word == "yes") : std::nullopt;
}

Result<void> canonical_text(const Field& field, const RawCell& cell, std::string& text, bool& to_sibling) {
  text.clear();
  to_sibling = false;
  if (field.column == nullptr) {
    text = cell.typed();
    return {};
  }
  const Column& column = *field.column;
  if (cell.kind == CellKind::broken) return refuse("{}", cell.detail);
  if (cell.text.empty()) return {};
  if (is_formula_error(cell.text)) return refuse("is a formula's error, not a value");
  if (marks_nothing(cell.text, is_among(column.name, {"asset", "lot", "tag", "store", "area", "route", "crew"})))
    return {};
  switch (column.type) {
    case ColumnType::text: return plain_text(column, cell, text);
    case ColumnType::choice: text = listed_value(column, cell.text).value_or(cell.text); return {};
    case ColumnType::flag: {
      const auto flag = read_flag(cell.text);
      text = !flag ? cell.text : *flag ? "yes" : "no";
      return {};
    }
    case ColumnType::time: return field.times->read(cell).map([&](Stamp stamp) { text = rfc3339(stamp.first); });
    case ColumnType::number: break;
  }
  return field.numbers->read(cell).map([&](Amount amount) {
    fmt::format_to(std::back_inserter(text), "{}", amount.value);
    to_sibling = amount.measure != column.unit;
  });
}

}  // namespace zerk::tables
