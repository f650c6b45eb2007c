#pragma once
// Takes a heading apart into the ideas that it names. The words themselves are in heading_words.csv.

#include <array>
#include <optional>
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
  /// The first of two: the g of "Qty (g/l)".
  std::string other_unit;
  /// By Language: how many of its words belong to that language and not to English.
  std::array<int, all_names<Language>.size()> foreign_words{};

  bool has(std::string_view idea) const { return ideas.contains(idea); }
  bool is_known() const { return unknown_words == 0 && (!ideas.empty() || !unit.empty()); }
};

/// Reads words that are abbreviated, plural, compound, snake_case or camelCase.
HeadingWords words_of_heading(std::string_view heading);

/// "year" for a heading that counts the times in one: "Freq/yr", "fois par an" or "Annual frequency".
std::optional<std::string_view> period_counted_in(std::string_view heading);

/// Whether its figures are in tens or thousands of its unit: "Interval (1000 h)".
bool counts_in_multiples(std::string_view heading);

/// The heading's folded words, with TempF taken as two.
std::vector<std::string> split_heading(std::string_view heading);

/// English, unless at least two words say otherwise.
Language language_of(const std::vector<HeadingWords>& headings);

}  // namespace zerk::tables
