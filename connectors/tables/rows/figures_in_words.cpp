#include "connectors/tables/rows/figures_in_words.hpp"

#include "scheduler/core/text.hpp"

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

void take_amount(RowStatements& row, const Statement& words) {
  const auto amount = row.says("quantity_g") || row.says("oil_l") || row.says("strokes")
                          ? std::nullopt
                          : only_amount_within(words.text);
  if (!amount) return;
  row.all.push_back({.field = words.field, .column = "quantity_g", .typed = words.typed, .amount = amount});
  row.note(*words.field, words.text, "the row has no other amount, so the one in these words was taken");
}

}  // namespace

void take_figures_from_words(RowStatements& row, const OpenTable& table) {
  if (const auto title = words_under(row, "task")) {
    if (!row.has_interval()) take_interval(row, *title, table.language);
    take_amount(row, *title);
  }
  // Beside a column of amounts, one in a remark is about something else.
  if (std::ranges::count(table.fields, Use::amount, &Field::use) > 0) return;
  for (const char* column : {"instructions", "remarks"}) {
    const auto words = words_under(row, column);
    if (!words) continue;
    row.take_hint(words->text, Topic::grease_name, Topic::oil_name);
    take_amount(row, *words);
  }
}

}  // namespace zerk::tables
