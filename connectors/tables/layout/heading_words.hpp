#pragma once
// Takes a heading apart into the ideas that it names. The words themselves are in heading_words.csv.

#include <array>
#include <set>
#include <string>
#include <vector>

#include "connectors/tables/values/language.hpp"
#include "connectors/tables/values/units.hpp"

namespace zerk::tables {

struct HeadingWords {
  /// Without fillers such as "of".
  std::set<std::string_view> ideas;
  std::size_t unknown_words = 0;
  /// It tells "Qty per point" from "Qty of points".
  bool says_per = false;
  /// Squashed, where it names one of time or of an amount.
  std::string unit;
  /// By Language: how many of its words belong to that language and not to English.
  std::array<int, all_names<Language>.size()> foreign_words{};

  bool has(std::string_view idea) const { return ideas.contains(idea); }
  bool is_known() const { return unknown_words == 0 && (!ideas.empty() || !unit.empty()); }
};

/// Reads words that are abbreviated, plural, compound, snake_case or camelCase.
HeadingWords words_of_heading(std::string_view heading);

/// The heading's folded words, with TempF taken as two.
std::vector<std::string> split_heading(std::string_view heading);

/// English, unless at least two words say otherwise.
Language language_of(const std::vector<HeadingWords>& headings);

}  // namespace zerk::tables
