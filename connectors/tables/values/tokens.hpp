#pragma once
// Cuts a cell such as "2 x 15 g" or "750 h or 90 days" into numbers, words and marks.

#include <span>
#include <string>
#include <vector>

#include "connectors/tables/values/number_text.hpp"

namespace zerk::tables {

struct Token {
  std::string_view typed;
  /// Folded, for a word. Empty for a number or a mark.
  std::string word;
  std::optional<NumberText> number;

  bool is_mark(std::string_view marks) const {
    return !number && word.empty() && marks.find(typed) != std::string_view::npos;
  }
};
using Tokens = std::span<const Token>;

/// They point into the text.
std::vector<Token> tokens_of(std::string_view text);

/// Takes the longest run of words from the front for which `meaning_of` has an answer.
template <class LookUp>
auto take_words(Tokens& tokens, const LookUp& meaning_of) -> decltype(meaning_of("")) {
  constexpr std::size_t most_words = 4;
  decltype(meaning_of("")) best{};
  std::size_t taken = 0;
  std::string key;
  for (std::size_t i = 0; i < std::min(tokens.size(), most_words); ++i) {
    // A dash or a full stop may stand inside: "semi-annual", "fl. oz".
    if (i > 0 && tokens[i].is_mark("-.'")) continue;
    if (tokens[i].word.empty()) break;
    key += tokens[i].word;
    if (auto found = meaning_of(key)) std::tie(best, taken) = std::pair(std::move(found), i + 1);
  }
  tokens = tokens.subspan(taken);
  return best;
}

/// The same for a group of words.csv.
std::optional<std::string_view> take_listed(Tokens& tokens, std::string_view group);
bool take_mark(Tokens& tokens, std::string_view marks);

}  // namespace zerk::tables
