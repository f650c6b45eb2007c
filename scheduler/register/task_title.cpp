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

std::string searchable(std::string_view text) { return "^ " + plain_words(text) + " "; }

Phrases phrases_in(std::string_view list) {
  Phrases phrases;
  for (const std::string_view phrase : split(list, '|')) {
    if (phrase.empty()) continue;
    phrases.push_back((phrase.starts_with('^') ? "^ " : " ") + plain_words(phrase) +
                      (phrase.ends_with('*') ? "" : " "));
  }
  return phrases;
}

const std::vector<WordRule>& word_rules() {
  static const auto rules = [] {
    std::vector<WordRule> read;
    for (const auto& cells : built_in_rows(embedded::task_words())) {
      read.push_back({cells[0], phrases_in(cells[1]), phrases_in(cells[2]), phrases_in(cells[3])});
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

bool means_no_interval(std::string_view text) { return has_any(searchable(text), words_meaning("no_interval")); }

}  // namespace zerk
