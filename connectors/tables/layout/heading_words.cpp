#include "connectors/tables/layout/heading_words.hpp"

#include <algorithm>
#include <bitset>
#include <map>
#include <span>

#include "connectors/tables/values/spelling.hpp"
#include "connectors/tables/values/tokens.hpp"
#include "scheduler/core/csv_table.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::embedded {
std::string_view heading_words();
}

namespace zerk::tables {
namespace {

constexpr std::size_t most_words_in_a_phrase = 3;
constexpr std::size_t longest_compound = 40;

struct KnownWord {
  std::string idea;
  std::bitset<all_names<Language>.size()> languages;
};
using KnownWords = std::vector<const KnownWord*>;

/// By squashed spelling. Where a word has two ideas, the earlier row's holds.
const KnownWord* known_word(std::string_view key) {
  static const auto known = [] {
    std::map<std::string, KnownWord, std::less<>> read;
    for (const auto& row : built_in_rows(embedded::heading_words())) {
      for (std::size_t language = 0; language < all_names<Language>.size(); ++language) {
        for (const auto spelling : split(row[language + 1], '|'))
          read.try_emplace(squash(spelling), KnownWord{row[0]}).first->second.languages.set(language);
      }
    }
    read.erase("");
    return read;
  }();
  const auto found = known.find(key);
  return found == known.end() ? nullptr : &found->second;
}

const KnownWord* singular_or_plural(std::string_view key) {
  if (const KnownWord* word = known_word(key)) return word;
  for (const std::string_view ending : {"s", "es", "n", "en", "e"}) {
    if (key.size() < ending.size() + 2 || !key.ends_with(ending)) continue;
    const std::string_view stem = key.substr(0, key.size() - ending.size());
    if (const KnownWord* word = stem.size() > 2 || stem == "pt" ? known_word(stem) : nullptr) return word;
  }
  return key.ends_with("ies") ? known_word(std::string(key.substr(0, key.size() - 3)) + "y") : nullptr;
}

/// "schmierstoffmenge" as two words. Empty where it is not made of known ones.
KnownWords parts_of_compound(std::string_view key, int most_parts = 4) {
  if (const KnownWord* word = singular_or_plural(key)) return {word};
  const auto is_long_enough = [](std::string_view part) {
    return part.size() > 2 || std::ranges::count(words("ol", "nr", "no", "id", "pt", "eq"), part) > 0;
  };
  for (std::size_t cut = std::min(key.size(), longest_compound); most_parts > 1 && cut-- > 2;) {
    const KnownWord* first = is_long_enough(key.substr(0, cut)) ? singular_or_plural(key.substr(0, cut)) : nullptr;
    if (first == nullptr || !is_long_enough(key.substr(cut))) continue;
    if (KnownWords rest = parts_of_compound(key.substr(cut), most_parts - 1); !rest.empty()) {
      rest.insert(rest.begin(), first);
      return rest;
    }
  }
  return {};
}

bool is_time_or_amount(std::string_view text) {
  return std::ranges::any_of(std::array{Unit::hour, Unit::day, Unit::gram, Unit::litre},
                             [&](Unit measure) { return find_unit(measure, text) != nullptr; });
}

/// "de", "la" and "as" name a motor's drive end, but are also common words: "Punto de engrase".
bool is_only_a_joint(std::span<const std::string> all, std::size_t at, std::string_view heading) {
  if (std::ranges::count(words("de", "la", "as", "ca"), all[at]) == 0 || at == 0 || at + 1 == all.size()) return false;
  if (is_time_or_amount(all[at + 1]) && at + 2 == all.size()) return false;
  const bool stands_out = heading.find(upper(all[at])) != std::string_view::npos && upper(heading) != heading;
  const KnownWord* before = singular_or_plural(all[at - 1]);
  return !stands_out && (before == nullptr || before->idea != "motor");
}

void take_word(const KnownWord& word, HeadingWords& read) {
  if (word.idea != "filler") read.ideas.insert(word.idea);
  for (std::size_t language = 1; language < word.languages.size() && !word.languages[0]; ++language)
    read.foreign_words[language] += word.languages[language] ? 1 : 0;
}

/// Takes the longest phrase that starts at a word, and returns how many words that was.
std::size_t take_phrase(std::span<const std::string> rest, bool ends_in_bracket, HeadingWords& read) {
  for (std::size_t count = std::min(most_words_in_a_phrase, rest.size()); count > 0; --count) {
    const std::string key = join(rest.first(count), "");
    // The "Nº de" of "Nº de puntos" is not NDE.
    if (count == 2 && rest[1] == "de" && rest.size() > 2 && key.size() == 3) continue;
    const KnownWord* word = count == 1 ? singular_or_plural(key) : known_word(key);
    // "Tag" and "l" are units only in brackets, or at the end of a longer heading.
    const bool at_end = count == rest.size() &&
                        (ends_in_bracket || (!read.ideas.empty() && (key == "l" || key == "d" || key.size() > 1) &&
                                             key != "tag" && key != "pt"));
    if (key == "sem" && at_end && ends_in_bracket) return read.unit = "semanas", count;
    if (is_time_or_amount(key) &&
        (at_end || (word == nullptr && key.size() > 1) || key == "tage" || key == "g" || key == "h")) {
      read.other_unit = std::exchange(read.unit, key);
      return count;
    }
    const KnownWords parts = word != nullptr ? KnownWords{word} : count == 1 ? parts_of_compound(key) : KnownWords();
    for (const KnownWord* part : parts) take_word(*part, read);
    if (!parts.empty()) return count;
  }
  if (is_any_unit(rest.front())) return 1;
  ++read.unknown_words;
  // The last part of a compound says what it is: an Eingriffstelle is a Stelle.
  constexpr std::size_t shortest_ending = 5;
  for (std::string_view ending = rest.front(); ending.size() >= shortest_ending; ending.remove_prefix(1)) {
    const KnownWord* word = singular_or_plural(ending);
    if (word != nullptr && word->languages[static_cast<std::size_t>(Language::german)])
      return take_word(*word, read), 1;
  }
  return 1;
}

}  // namespace

std::vector<std::string> split_heading(std::string_view heading) {
  const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  std::string spaced;
  for (std::size_t i = 0; i < heading.size(); ++i) {
    const bool ends_capitals = i > 1 && i + 2 < heading.size() && is_upper(heading[i - 1]) &&
                               is_upper(heading[i - 2]) && is_lower(heading[i + 1]) && is_lower(heading[i + 2]);
    if (i > 0 && is_upper(heading[i]) && (is_lower(heading[i - 1]) || ends_capitals)) spaced.push_back(' ');
    spaced.push_back(heading[i]);
  }
  const std::string folded_text = fold(spaced);
  const auto parts = split(folded_text, ' ');
  return {parts.begin(), parts.end()};
}

HeadingWords words_of_heading(std::string_view heading) {
  // The slash of "U/M" and "Run/Down" is no word.
  std::string text(heading.substr(0, 200));
  std::ranges::replace(text, '/', ' ');
  std::vector<std::string> all = split_heading(text);
  std::erase(all, "");
  HeadingWords read;
  read.says_per = heading.find('/') != std::string_view::npos || std::ranges::any_of(all, [](const std::string& word) {
                    return word.size() > 2 ? meaning("per", word).has_value() : word == "x" || word == "je";
                  });
  for (std::size_t at = 0; at < all.size();) {
    const bool bracketed = heading.ends_with(')') || heading.ends_with(']');
    at += is_only_a_joint(all, at, heading) ? 1 : take_phrase(std::span(all).subspan(at), bracketed, read);
  }
  // A lone l counts only at the end, but "(l/kg)" has two units as well.
  if (all.size() > 2 && all[all.size() - 2] == "l" && read.unit == all.back()) read.other_unit = "l";
  return read;
}

std::optional<std::string_view> period_counted_in(std::string_view heading) {
  const std::vector<std::string> all = split_heading(heading.substr(0, 200));
  std::optional<std::string_view> period;
  bool says_per = false, says_often = false;
  for (const std::string& word : all) {
    if (says_per && meaning("one_period", word)) {
      period = meaning("one_period", word);
    } else if (word != "in" && meaning("per", word)) {
      says_per = true;
    } else if (word.size() > 4 && word != "annee" && meaning("one_period", word) == "year") {
      period = "year";
    } else if (meaning("how_often", word)) {
      says_often = true;
    } else {
      const KnownWord* known = singular_or_plural(word);
      const auto harmless = words("filler", "lubrication", "lubricant", "grease", "oil", "change", "task");
      if (word != "de" && (known == nullptr || std::ranges::count(harmless, known->idea) == 0)) return std::nullopt;
    }
  }
  return says_often || (says_per && all.size() == 2) ? period : std::nullopt;
}

bool counts_in_multiples(std::string_view heading) {
  const std::vector<Token> all = tokens_of(heading.substr(0, 200));
  return std::ranges::any_of(all, [](const Token& each) {
    return std::ranges::count(words("10", "100", "1000", "1,000", "1.000", "1 000", "000"), each.typed) > 0;
  });
}

Language language_of(const std::vector<HeadingWords>& headings) {
  std::array<int, all_names<Language>.size()> counts{1};
  for (const HeadingWords& heading : headings) {
    for (std::size_t i = 0; i < counts.size(); ++i) counts[i] += heading.foreign_words[i];
  }
  return static_cast<Language>(std::ranges::max_element(counts) - counts.begin());
}

}  // namespace zerk::tables
