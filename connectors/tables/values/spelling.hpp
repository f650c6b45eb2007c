#pragma once
// The many ways to write the same word.

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

namespace zerk::tables {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool has_digit(std::string_view text) { return std::ranges::any_of(text, is_digit); }
inline bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

/// Trims, makes no-break and thin spaces plain ones, and drops the invisible marks that pasting brings along.
void tidy(std::string& text);

/// Lower-case words without accents or punctuation, one space apart: "Température (°F)" gives "temperature f".
/// Signs that carry meaning become words: / is per, % is pct, # is no, " is in.
std::string fold(std::string_view text);
/// The same without the spaces.
std::string squash(std::string_view text);

/// What a spelling stands for in one group of words.csv. `key` is squashed.
std::optional<std::string_view> meaning(std::string_view group, std::string_view key);

/// `n/a`, a dash and their like. Words such as `none` and `NA` count only where they cannot be a name.
bool marks_nothing(std::string_view text, bool may_be_name = false);

}  // namespace zerk::tables
