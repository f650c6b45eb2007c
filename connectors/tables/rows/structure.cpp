#include "connectors/tables/rows/structure.hpp"

#include <algorithm>

#include "connectors/tables/layout/heading_words.hpp"
#include "connectors/tables/meaning/column_values.hpp"
#include "connectors/tables/values/amount_text.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/register/task_title.hpp"

namespace zerk::tables {
namespace {

constexpr std::size_t longest_title = 70;

/// "Dryer 2" from "Machine: Dryer 2", if the label has that idea.
std::optional<std::string_view> after_label(std::string_view text, std::string_view idea) {
  const auto colon = text.find(':');
  if (colon == std::string_view::npos) return std::nullopt;
  const HeadingWords label = words_of_heading(text.substr(0, colon));
  return label.is_known() && label.has(idea) && !label.has("foreign") ? std::optional(trim(text.substr(colon + 1)))
                                                                      : std::nullopt;
}

std::string machine_in(const std::vector<std::string>& titles) {
  for (std::size_t i = 0; i < titles.size(); ++i) {
    const auto name = after_label(titles[i], "asset");
    if (name && (!name->empty() || i + 1 < titles.size())) return std::string(name->empty() ? titles[i + 1] : *name);
  }
  return "";
}

bool is_footnote(std::string_view text) {
  const std::string folded = fold(text);
  const bool starred = text.starts_with('*') && !text.ends_with('*');
  const bool is_instruction = std::ranges::count(text, ' ') >= 4 && mentions(split(text, ' ').front(), Topic::work);
  return folded.empty() || text.size() > longest_title || starred || is_instruction || text.starts_with('(') ||
         meaning("footnote", split(folded, ' ').front());
}

/// Without the rules that people draw around it: "--- BOILERS ---".
std::string_view bare_title(std::string_view text) {
  constexpr std::string_view rules = " -=*#_>:<";
  const auto start = text.find_first_not_of(rules);
  return start == std::string_view::npos ? "" : text.substr(start, text.find_last_not_of(rules) + 1 - start);
}

bool is_in_litres(std::string_view text) {
  const auto amount = read_amount(text).amount;
  return amount && find_unit(Unit::gram, amount->unit) == nullptr && find_unit(Unit::litre, amount->unit) != nullptr;
}

}  // namespace

SheetStructure::SheetStructure(OpenTable& table, const std::vector<RawRow>& sample, const HeadingMatcher& matcher,
                               const TableOptions& options)
    : table_(table), key_(field_for(table.fields, matcher.key().name)) {
  has_structure_ = !sample.empty() && !table.is_json() && matcher.key().name == "asset";
  if (key_ == nullptr && !sample.empty()) find_key(sample, matcher, options);
  if (has_structure_ && key_ != nullptr) {
    const bool opens_with_titles = lone_cell(sample.front()) != nullptr &&
                                   std::ranges::count_if(sample, [&](const RawRow& row) { return lone_cell(row); }) > 1;
    lone_names_are_titles_ =
        opens_with_titles || ColumnValues(sample, key_->index, options.knowledge, table.language).look_like("tag");
  }
  const bool fills_blanks = has_structure_ && leaves_machines_blank(sample);
  for (const Field& field : table.fields) {
    const Fill fill = has_structure_ ? fill_of(field, sample) : Fill::never;
    fills_.push_back(fills_blanks || fill == Fill::always ? fill : Fill::never);
  }
  if (table.is_one_of_several() && around_.machine != table.sheet()) {
    take_section(table.sheet(), 0, false);
    sheet_area_ = around_.area;
  }
}

void SheetStructure::find_key(const std::vector<RawRow>& sample, const HeadingMatcher& matcher,
                              const TableOptions& options) {
  Fields& fields = table_.fields;
  const auto stand_in = [&](Field* field) {
    if (field == nullptr || has_key()) return;
    // The same cells may serve both, as a spare's designation does for its lot.
    if (field->is("bearing")) field = &*fields.insert(fields.begin() + (field - fields.data()), *field);
    field->bind({&matcher.key(), Fit::values}, matcher.columns(), options);
    key_ = field;
  };
  if (matcher.key().name == "lot") return stand_in(field_for(fields, "bearing"));
  const auto tells_of_work = [](const Field& field) {
    return field.is_interval() || field.use == Use::amount || field.is_any_of({"bearing", "lubricant"});
  };
  if (std::ranges::none_of(fields, tells_of_work)) return;
  const auto unread = [&](std::string_view shape, std::size_t among_first) -> Field* {
    const auto first = std::span(fields).first(std::min(among_first, fields.size()));
    const auto found = std::ranges::find_if(first, [&](const Field& field) {
      return field.is_free() && !is_own_heading(field, options) &&
             ColumnValues(sample, field.index, options.knowledge, table_.language).look_like(shape);
    });
    return found == first.end() ? nullptr : &*found;
  };
  Field* point = field_for(fields, "point");
  around_.machine = machine_in(table_.titles());
  stand_in(unread("tag", 4));
  if (point != nullptr) stand_in(field_for(fields, "description"));
  sections_are_machines_ = !has_key() && point != nullptr && has_structure_ && may_be_title(sample.front());
  if (!has_key() && point != nullptr && table_.is_one_of_several()) around_.machine = table_.sheet();
  stand_in(field_for(fields, "description"));
  stand_in(unread("text", 1));
  stand_in(point);
  if (!around_.machine.empty())
    table_.layout.note(fmt::format("No column names the machine, so it is taken to be {}.", quote(around_.machine)));
}

/// In a sheet that mostly repeats a machine's name on each of its rows, a blank is a name that is missing.
bool SheetStructure::leaves_machines_blank(const std::vector<RawRow>& sample) const {
  std::size_t blanks = 0, repeats = 0;
  for (std::size_t i = 1; key_ != nullptr && i < sample.size(); ++i) {
    if (may_be_title(sample[i])) continue;
    blanks += lacks_key(sample[i]) ? 1 : 0;
    repeats += !lacks_key(sample[i]) && sample[i][key_->index].text == sample[i - 1][key_->index].text ? 1 : 0;
  }
  return blanks >= repeats;
}

SheetStructure::Fill SheetStructure::fill_of(const Field& field, const std::vector<RawRow>& sample) const {
  std::size_t blanks = 0, repeats = 0, filled_under_machine = 0;
  const RawCell* before = nullptr;
  for (const RawRow& row : sample) {
    if (may_be_title(row)) continue;
    const RawCell& cell = row[field.index];
    blanks += cell.empty() ? 1 : 0;
    repeats += !cell.empty() && before != nullptr && cell.text == before->text ? 1 : 0;
    filled_under_machine += !cell.empty() && !is_ditto(cell.text) && lacks_key(row) ? 1 : 0;
    before = &cell;
  }
  // An area that is written once, above a run of blanks, is for all of them.
  const bool heads_runs = repeats == 0 && blanks * 2 >= sample.size() && !sample.front()[field.index].empty();
  if (field.is_any_of({"area", "route"}) && heads_runs) return Fill::always;
  if (field.is_any_of({"asset", "area", "route", "criticality"})) return Fill::within_machine;
  if (field.is("point")) return Fill::within_point;
  // Elsewhere a blank means "as above" only in a column that is never filled in below a machine's first row.
  if (filled_under_machine > 0) return Fill::never;
  if ((field.is_interval() && field.use != Use::tick) || field.is_any_of({"lubricant", "lubrication"}))
    return Fill::within_work;
  return field.is_any_of({"description", "crew", "speed_rpm", "frame", "machine_state", "hours_per_day"})
             ? Fill::within_machine
             : Fill::never;
}

const RawCell* SheetStructure::lone_cell(const RawRow& row) const {
  const auto first = std::ranges::find_if_not(row.cells, &RawCell::empty);
  return first != row.cells.end() && std::all_of(first + 1, row.cells.end(), std::mem_fn(&RawCell::empty)) ? &*first
                                                                                                           : nullptr;
}

/// It says nothing of any work: it has one cell at the left, or only a machine's names.
bool SheetStructure::may_be_title(const RawRow& row) const {
  const Fields& fields = table_.fields;
  if (!has_structure_ || fields.size() < 3 || !row.fault.empty()) return false;
  if (const RawCell* lone = lone_cell(row); lone != nullptr && lone <= &row[fields.front().index]) return true;
  return std::ranges::all_of(fields, [&](const Field& field) {
    return row[field.index].empty() || field.column == nullptr ||
           field.is_any_of({"asset", "description", "area", "route", "criticality", "remarks"});
  });
}

/// A row of a printed form: "Machine:", "Press 2", "Cost centre:", "4204", or the places for signatures.
bool SheetStructure::take_form_row(const RawRow& row, const Visitor& visit) {
  std::vector<std::string> texts;
  for (const RawCell& cell : row.cells) {
    if (!cell.text.empty()) texts.push_back(cell.text);
  }
  if (texts.size() < 2) return false;
  // "Prepared by", but not "Prepared foods mixer".
  const bool is_label = texts[0].find(':') != std::string::npos || std::ranges::count(texts[0], ' ') < 2;
  if (is_label && meaning("footnote", split(fold(texts[0]), ' ').front()) == "signature" &&
      std::ranges::none_of(texts, has_digit)) {
    count("holds only a note, such as {}, and was left out", row.number, texts[0]);
    return true;
  }
  if (!after_label(texts[0], "asset")) return false;
  settle_held(false, false, visit);
  take_section(machine_in(texts), row.number, true);
  return true;
}

void SheetStructure::take(const RawRow& row, const Visitor& visit) {
  if (has_structure_ && take_form_row(row, visit)) return;
  if (may_be_title(row)) return held_.push_back(row);
  if (!held_.empty()) settle_held(lacks_key(row) || key_ == nullptr, false, visit);
  hand_over(row, visit);
}

void SheetStructure::settle_held(bool machine_goes_on, bool at_end, const Visitor& visit) {
  for (const RawRow& row : held_) {
    const RawCell* lone = lone_cell(row);
    const bool has_own_key = key_ != nullptr && !lacks_key(row);
    const bool heads_machine = machine_goes_on && &row == &held_.back();
    const std::string& text = std::ranges::find_if_not(row.cells, &RawCell::empty)->text;
    const auto is_word = [](std::string_view word) { return word.size() > 3 && !has_digit(word); };
    // In the machines' own column, a title stands out by its capitals or its rules. "P-7" and "Fan" are machines.
    const bool stands_out = (lone_names_are_titles_ && !has_digit(text)) ||
                            (upper(text) == text && std::ranges::any_of(split(text, ' '), is_word)) ||
                            bare_title(text) != text || text.find(':') != std::string::npos ||
                            words_of_heading(text).has("area");
    const bool in_remarks = std::ranges::any_of(
        table_.fields, [&](const Field& field) { return field.is("remarks") && lone == &row[field.index]; });
    // A sentence under the last row is a note, even in the machines' column.
    const bool is_note = is_footnote(text) || (at_end && lone != nullptr && std::ranges::count(text, ' ') >= 3);
    if (!is_note && heads_machine && has_own_key && !after_label(text, "area")) {
      above_ = row;
    } else if (has_own_key && (lone == nullptr || !(stands_out || is_note))) {
      hand_over(row, visit);
    } else if (is_note || at_end || in_remarks) {
      count("holds only a note, such as {}, and was left out", row.number, text);
    } else {
      const std::string& longest =
          std::ranges::max_element(row.cells, {}, [](const RawCell& cell) { return cell.text.size(); })->text;
      take_section(longest, row.number, heads_machine && (key_ != nullptr || sections_are_machines_));
    }
  }
  held_.clear();
}

void SheetStructure::take_section(std::string_view title, std::size_t row, bool is_machine) {
  const auto machine_name = after_label(title, "asset");
  const std::string name(bare_title(machine_name.value_or(after_label(title, "area").value_or(title))));
  above_ = {};
  const bool heads_machine = is_machine || (machine_name && key_ == nullptr);
  const Section section =
      section_titled(name, heads_machine ? Section::Kind::machine : Section::Kind::area, table_.language);
  sections_.open(section, around_);
  if (section.kind == Section::Kind::machine) around_.machine = name;
  if (section.kind == Section::Kind::area) around_.area = sheet_area_.empty() ? name : sheet_area_ + ", " + name;
  if (row == 0) return;
  constexpr auto kinds = words("area", "machine", "interval", "task");
  const bool is_both = section.names_task && section.kind == Section::Kind::interval;
  count(fmt::format("is the title of a section, {{}}, which was read as the {} of the rows below it",
                    is_both ? "task and interval" : kinds[static_cast<std::size_t>(section.kind)]),
        row, name, section.names_task);
}

/// Whether its own cells show that the lubricant and the interval above it are not for it.
bool SheetStructure::is_other_work(const RawRow& row) const {
  return std::ranges::any_of(table_.fields, [&](const Field& field) {
    const std::string &own = row[field.index].text, &above = above_[field.index].text;
    if (own.empty() || is_ditto(own)) return false;
    if (field.is("task")) return read_title(own).kind != read_title(above).kind;
    if (field.is("point")) return mentions(own, Topic::oil_place) != mentions(above, Topic::oil_place);
    return field.use == Use::amount && is_in_litres(own) != is_in_litres(above);
  });
}

void SheetStructure::hand_over(const RawRow& row, const Visitor& visit) {
  filled_ = row;
  const Fields& fields = table_.fields;
  filled_.cells.resize(std::max(row.cells.size(), fields.back().index + 1));
  const bool same_machine = lacks_key(row);
  const bool has_task =
      std::ranges::any_of(fields, [&](const Field& each) { return each.is("task") && !row[each.index].empty(); });
  const bool same_work = same_machine && !is_other_work(row);
  for (std::size_t i = 0; i < fields.size(); ++i) {
    RawCell& cell = filled_.cells[fields[i].index];
    const RawCell& above = above_[fields[i].index];
    const bool as_above = fills_[i] == Fill::always || (same_machine && fills_[i] == Fill::within_machine) ||
                          (same_machine && has_task && fills_[i] == Fill::within_point) ||
                          (same_work && fills_[i] == Fill::within_work);
    if (!table_.is_json() && is_ditto(cell.text) && above_.number > 0) {
      count("has a ditto mark under {}, which was read as the cell above it", row.number, fields[i].heading);
      cell = above;
    } else if (cell.empty() && !above.empty() && as_above) {
      count("has a blank under {}, which was read as the cell above it", row.number, fields[i].heading);
      if (std::ranges::count(filled_headings_, fields[i].heading) == 0) filled_headings_.push_back(fields[i].heading);
      cell = above;
    }
  }
  sections_.count_row();
  visit(filled_, around_);
  std::swap(above_, filled_);
}

void SheetStructure::count(const std::string& what, std::size_t row, std::string_view example, bool by_example) {
  Tally& tally = tallies_[{what, std::string(by_example ? example : "")}];
  if (tally.rows == 0) tally = {row, 0, std::string(example)};
  if (std::exchange(tally.last_row, row) != row) ++tally.rows;
}

void SheetStructure::finish(const Visitor& visit) {
  settle_held(false, true, visit);
  for (const auto& [what, tally] : tallies_) {
    table_.layout.note_rows(tally.first_row, tally.rows, fmt::format(fmt::runtime(what.first), quote(tally.example)));
  }
  if (filled_headings_.size() > 1)
    table_.layout.note(fmt::format("Blanks were read as the cell above under {}.", quoted_list(filled_headings_)));
}

}  // namespace zerk::tables
