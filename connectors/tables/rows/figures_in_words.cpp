#include "connectors/tables/rows/figures_in_words.hpp"

#include "scheduler/core/text.hpp"
#include "scheduler/register/task_title.hpp"

namespace zerk::tables {
namespace {

/// Its parts between commas, brackets and dashes.
std::vector<std::string_view> clauses_of(std::string_view text) {
  std::vector<std::string_view> parts;
  while (true) {
    const auto end = std::min({text.find(", "), text.find(" - "), text.find_first_of(";:()")});
    parts.push_back(trim(text.substr(0, end)));
    if (end == std::string_view::npos) return parts;
    text.remove_prefix(end + (text[end] == ' ' ? 3 : 1));
  }
}

std::optional<Statement> words_under(const RowStatements& row, std::string_view column) {
  const auto found = std::ranges::find_if(row.all, [&](const Statement& each) {
    return each.field != nullptr && each.field->is(column) && each.says_something();
  });
  return found == row.all.end() ? std::nullopt : std::optional(*found);
}

void take_interval(RowStatements& row, const Statement& title, Language language) {
  for (const std::string_view part : clauses_of(title.text)) {
    IntervalText interval = read_interval(part, {language});
    if (interval.terms.size() != 1) continue;
    interval.terms[0].job = Job::any;
    row.add_interval(title, interval);
    return row.note(*title.field, title.text, "the row has no other interval, so the one in these words was taken");
  }
}

bool take_amount(RowStatements& row, const Statement& words) {
  const auto amount = row.says("quantity_g") || row.says("oil_l") || row.says("strokes")
                          ? std::nullopt
                          : only_amount_within(words.text);
  if (!amount) return false;
  row.all.push_back({.field = words.field, .column = "quantity_g", .typed = words.typed, .amount = amount});
  row.note(*words.field, words.text, "the row has no other amount, so the one in these words was taken");
  return true;
}

/// "3 shots" or "Apply 20 g of EP2", but not "Guard weighs 12 kg".
bool gives_dose(std::string_view words) {
  const auto amount = only_amount_within(words);
  if (!amount || mentions(words, Topic::not_a_dose)) return false;
  return amount->strokes || !read_amount(words).has_other_words || mentions(words, Topic::grease_name) ||
         mentions(words, Topic::oil_name) || read_title(words).kind != TaskKind::other;
}

}  // namespace

void take_figures_from_words(RowStatements& row, const OpenTable& table) {
  if (const auto title = words_under(row, "task")) {
    if (!row.has_interval()) take_interval(row, *title, table.language);
    take_amount(row, *title);
  }
  // Beside a column of amounts, one in a remark is about something else. In a file that leaves the intervals to zerk,
  // the doses are left to it too.
  if (std::ranges::count(table.fields, Use::amount, &Field::use) > 0 || !row.has_interval()) return;
  for (const char* column : {"instructions", "remarks"}) {
    const auto words = words_under(row, column);
    if (words && gives_dose(words->text) && take_amount(row, *words))
      row.take_hint(words->text, Topic::grease_name, Topic::oil_name);
  }
}

}  // namespace zerk::tables
