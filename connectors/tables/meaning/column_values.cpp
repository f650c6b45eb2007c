#include "connectors/tables/meaning/column_values.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "connectors/tables/meaning/designation_text.hpp"
#include "connectors/tables/values/amount_text.hpp"
#include "connectors/tables/values/interval_text.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "scheduler/bearings/motor_frames.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/methods/lubrication.hpp"
#include "scheduler/register/task_title.hpp"

namespace zerk::tables {
namespace {

constexpr std::size_t most_cells_judged = 200;

/// "P-101" or "10LAC20AP001", but not "Feed pump 2".
bool is_tag_like(std::string_view text) {
  const auto small_letters = std::ranges::count_if(text, [](char c) { return c >= 'a' && c <= 'z'; });
  const bool has_long_word =
      std::ranges::any_of(split(text, ' '), [](std::string_view word) { return word.size() > 4 && !has_digit(word); });
  return has_digit(text) && small_letters < 4 && !has_long_word && (text.size() > 4 || !bare_number(text));
}

/// "Check level" and "Regrease", but not "Lithium grease EP2" or "Oil filter", which name things.
bool is_task_title(std::string_view text) {
  const TitleMeaning meaning = read_title(text);
  if (meaning.kind == TaskKind::other) return mentions(text, Topic::work);
  if (meaning.kind == TaskKind::grease) return read_title(text.substr(0, text.find(' '))).kind == TaskKind::grease;
  return meaning.kind != TaskKind::filter || mentions(text, Topic::work);
}

}  // namespace

std::optional<std::string_view> lubrication_word(std::string_view text) {
  static const Column& lubrication = *find_column(register_columns(), "lubrication");
  return listed_value(lubrication, text);
}

bool is_tick(std::string_view text) {
  return text == "•" || text == "*" || text == "×" || meaning("tick", squash(text));
}

ColumnValues::ColumnValues(const std::vector<RawRow>& rows, std::size_t index, const Knowledge& knowledge,
                           Language language)
    : knowledge_(knowledge), language_(language) {
  for (const RawRow& row : rows) {
    // A row with one cell is mostly the title of a section.
    const RawCell& cell = row[index];
    const auto is_other = [&](const RawCell& each) { return &each != &cell && !each.empty(); };
    if (cell.empty() || (row.cells.size() > 2 && std::ranges::none_of(row.cells, is_other))) continue;
    if (!marks_nothing(cell.text) && !is_ditto(cell.text)) cells_.push_back(&cell);
    if (cells_.size() == most_cells_judged) break;
  }
}

template <class Test>
double ColumnValues::share(const Test& test) const {
  const auto passing = std::ranges::count_if(cells_, [&](const RawCell* cell) { return test(*cell); });
  return empty() ? 0 : static_cast<double>(passing) / static_cast<double>(cells_.size());
}

bool ColumnValues::has_shape(const RawCell& cell, std::string_view shape) const {
  const std::string& text = cell.text;
  if (shape == "designation")
    return is_designation(text, knowledge_.catalogue) || designation_within(text, knowledge_.catalogue, true);
  if (shape == "only_designation") {
    // Plan and item numbers look like tapered bearings' by chance.
    const bool is_common =
        (text.size() == 4 && text.starts_with('6')) || text.starts_with("22") || text.starts_with("23");
    return is_designation(text, knowledge_.catalogue) && (!bare_number(text) || (is_common && !text.ends_with("00")));
  }
  if (shape == "interval") return !read_interval(text, {language_}).terms.empty() || mentions(text, Topic::no_interval);
  if (shape == "interval_or_number") return bare_number(text) || has_shape(cell, "interval");
  if (shape == "plain_interval") {
    const IntervalText read = read_interval(text, {language_});
    constexpr double a_shift_h = 8;
    // A code such as G1 or A is too weak to go by.
    return (is_digit(text[0]) || read.assumptions.empty()) && !read.terms.empty() && !read.has_other_words &&
           (!read.terms[0].in_hours || read.terms[0].value >= a_shift_h);
  }
  if (shape == "amount") {
    const AmountText read = read_amount(text);
    return read.strokes || (read.amount && !read.amount->unit.empty());
  }
  if (shape == "lubricant")
    return !lubrication_word(text) && kind_of_lubricant(text, knowledge_) && !mentions(text, Topic::work);
  if (shape == "kind") return lubrication_word(text).has_value();
  if (shape == "task" || shape == "some_task") return is_task_title(text);
  if (shape == "date") return !bare_number(text) && scan_date(text);
  if (shape == "number") return bare_number(text).has_value();
  if (shape == "figure") return has_digit(text) || has_shape(cell, "interval");
  if (shape == "text") return !bare_number(text);
  if (shape == "count") return bare_number(text) >= 1 && bare_number(text) <= 100;
  if (shape == "unit")
    return is_amount_unit(text) || is_time_unit(text) || (text.size() == 1 && has_shape(cell, "interval"));
  if (shape == "amount_unit") return is_amount_unit(text);
  if (shape == "state") return text.size() > 3 && meaning("machine_state", squash(text));
  if (shape == "cross") return is_tick(text) && !bare_number(text);
  if (shape == "end") return end_named_in(text) != End::none;
  if (shape == "other_task")
    return is_task_title(text) && !lubrication_word(text) &&
           read_title(text).kind.value_or(TaskKind::grease) != TaskKind::grease;
  if (shape == "time_unit") return is_time_unit(text);
  if (shape == "round") return bare_number(text) && std::fmod(*bare_number(text), 50) == 0;
  if (shape == "tag" || shape == "many_tags") return is_tag_like(text);
  if (shape == "frame") return read_frame(text).has_value();
  return shape == "tick" && (is_tick(text) || (text.size() <= 2 && !bare_number(text)));
}

bool ColumnValues::look_like(std::string_view shape) const {
  if (shape == "empty" || empty()) return shape == "empty" && empty();
  if (const auto known = known_shapes_.find(shape); known != known_shapes_.end()) return known->second;
  // Many designations and lubricants are not known, and many points are not at an end.
  const double enough = std::ranges::count(words("some_task", "other_task", "interval_or_number"), shape) > 0 ? 0.25
                        : std::ranges::count(words("designation", "lubricant", "end"), shape) > 0             ? 0.4
                        : shape == "kind" || shape == "only_designation"                                      ? 0.75
                                                                                                              : 0.6;
  bool alike = share([&](const RawCell& cell) { return has_shape(cell, shape); }) >= enough;
  // A count of fittings repeats a few small numbers, but so may the points' own numbers: 1, 2, 3, 1, 2.
  if (shape == "count") alike = alike && !counts_up();
  // A plant has few areas or lines, and a few rows for each machine.
  if (shape == "many_tags") alike = alike && variety() > 2 && variety() * 8 > size();
  return known_shapes_[std::string(shape)] = alike;
}

double ColumnValues::share_listed(const Column& column) const {
  return share([&](const RawCell& cell) { return listed_value(column, cell.text).has_value(); });
}

bool ColumnValues::counts_up() const {
  std::size_t steps = 0;
  for (std::size_t i = 1; i < size(); ++i) {
    const auto before = bare_number(cells_[i - 1]->text), now = bare_number(cells_[i]->text);
    steps += now == 1 || (before && now == *before + 1) ? 1 : 0;
  }
  const bool reaches_three = std::ranges::any_of(cells_, [](const RawCell* cell) { return cell->text == "3"; });
  return reaches_three && steps * 10 >= (size() - 1) * 9;
}

std::size_t ColumnValues::variety() const {
  std::set<std::string_view> different;
  for (const RawCell* cell : cells_) different.insert(cell->text);
  return different.size();
}

}  // namespace zerk::tables
