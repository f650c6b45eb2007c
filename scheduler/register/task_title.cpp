#include "scheduler/register/task_title.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "scheduler/core/csv_table.hpp"
#include "scheduler/core/folding.hpp"
#include "scheduler/core/phrases.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::embedded {
std::string_view task_words();
}  // namespace zerk::embedded

namespace zerk {
namespace {

struct WordRule {
  std::string meaning;
  Phrases words, with, without;
};

const std::vector<WordRule>& word_rules() {
  static const auto rules = [] {
    const auto rows = built_in_rows(embedded::task_words());
    const auto after_name = std::ranges::find(rows, "after_name", [](const auto& cells) { return cells[0]; });
    const Phrases after((*after_name)[1]);
    std::vector<WordRule> read;
    read.reserve(rows.size());
    for (const auto& cells : rows) {
      read.push_back({cells[0], Phrases(cells[1], after), Phrases(cells[2], after), Phrases(cells[3], after)});
    }
    return read;
  }();
  return rules;
}

const Phrases& words_meaning(std::string_view meaning) {
  return std::ranges::find(word_rules(), meaning, &WordRule::meaning)->words;
}

bool is_plain(std::string_view title) {
  const std::string text = plain_words(title);
  return std::ranges::all_of(split(text, ' '),
                             [](std::string_view word) { return words_meaning("plain").found_in(SearchText(word)); });
}

}  // namespace

TitleMeaning read_title(std::string_view title) {
  if (title.empty() || name_key(title).empty()) return {.plain = true};
  const SearchText text(title);
  for (const auto& [meaning, any_of, with, without] : word_rules()) {
    if (!any_of.found_in(text) || (!with.empty() && !with.found_in(text)) || without.found_in(text)) continue;
    if (meaning == "level") return {TaskKind::check, false, true};
    if (meaning == "lubricate") return {std::nullopt, is_plain(title)};
    if (const auto kind = from_name<TaskKind>(meaning)) return {kind, is_plain(title)};
  }
  return {TaskKind::other};
}

TitleMeaning read_task(const Cells& row) {
  const TitleMeaning meaning = read_title(cell(row, "task"));
  const auto given = from_name<TaskKind>(cell(row, "task_kind"));
  if (!given || given == meaning.kind) return meaning;
  return {given, cell(row, "task").empty()};
}

}  // namespace zerk
