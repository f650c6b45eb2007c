#include "scheduler/register/task_title.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "scheduler/core/csv_table.hpp"
#include "scheduler/core/folding.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::embedded {
std::string_view task_words();
}  // namespace zerk::embedded

namespace zerk {
namespace {

/// Each is as it would stand in searchable(): "^check*" has become "^ check", and "oil" " oil ".
using Phrases = std::vector<std::string>;

struct WordRule {
  std::string meaning;
  Phrases words, with, without;
};

/// Its plain words between ^ and $, with a $ too where punctuation ends a part of it.
std::string searchable(std::string_view text) {
  std::string marked = "^ ";
  while (true) {
    const auto end = std::min(text.find_first_of(",;:(["), text.find(" - "));
    marked += plain_words(text.substr(0, end)) + " $ ";
    if (end == std::string_view::npos) return marked;
    text.remove_prefix(end + 1);
  }
}

Phrases phrases_in(std::string_view list, const Phrases& after_name) {
  Phrases phrases;
  for (const std::string_view phrase : split(list, '|')) {
    if (phrase.empty()) continue;
    const std::string start = (phrase.starts_with('^') ? "^ " : " ") + plain_words(phrase);
    if (!phrase.ends_with('$')) {
      phrases.push_back(phrase.ends_with('*') ? start : start + " ");
      continue;
    }
    phrases.push_back(start + " $");
    for (const std::string& next : after_name) phrases.push_back(start + next);
  }
  return phrases;
}

const std::vector<WordRule>& word_rules() {
  static const auto rules = [] {
    const auto rows = built_in_rows(embedded::task_words());
    const auto after_name = std::ranges::find(rows, "after_name", [](const auto& cells) { return cells[0]; });
    const Phrases after = phrases_in((*after_name)[1], {});
    std::vector<WordRule> read;
    read.reserve(rows.size());
    for (const auto& cells : rows) {
      read.push_back({cells[0], phrases_in(cells[1], after), phrases_in(cells[2], after), phrases_in(cells[3], after)});
    }
    return read;
  }();
  return rules;
}

const Phrases& words_meaning(std::string_view meaning) {
  return std::ranges::find(word_rules(), meaning, &WordRule::meaning)->words;
}

bool has_any(const std::string& text, const Phrases& phrases) {
  return std::ranges::any_of(phrases, [&](const std::string& phrase) { return text.find(phrase) != text.npos; });
}

bool is_plain(std::string_view title) {
  const std::string text = plain_words(title);
  return std::ranges::all_of(split(text, ' '),
                             [](std::string_view word) { return has_any(searchable(word), words_meaning("plain")); });
}

}  // namespace

TitleMeaning read_title(std::string_view title) {
  if (title.empty() || name_key(title).empty()) return {.plain = true};
  const std::string text = searchable(title);
  for (const auto& [meaning, any_of, with, without] : word_rules()) {
    if (!has_any(text, any_of) || (!with.empty() && !has_any(text, with)) || has_any(text, without)) continue;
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

bool mentions_bearing(std::string_view title) { return has_any(searchable(title), words_meaning("bearing")); }

bool means_no_interval(std::string_view text) { return has_any(searchable(text), words_meaning("no_interval")); }

}  // namespace zerk
