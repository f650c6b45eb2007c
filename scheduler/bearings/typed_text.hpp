#pragma once
// Designations arrive from keyboards, PDFs and web shops. These functions take the typography out of them.

#include <string>
#include <string_view>

namespace zerk::bearings {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return c >= 'A' && c <= 'Z'; }
/// What people put between the parts of a designation.
constexpr bool is_gap(char c) { return std::string_view(" -./_,;:+*()[]'\"").find(c) != std::string_view::npos; }

/// Upper case, with ASCII in place of typographic dashes, spaces, slashes and full-width letters.
std::string tidy(std::string_view as_typed);

/// Tidy text without gaps, for comparing. A slash between digits stays: 62/22 is not 6222.
std::string key_of(std::string_view tidy_text);

/// The longest start of `text` whose characters all pass.
constexpr std::string_view leading(std::string_view text, bool (*passes)(char)) {
  std::size_t length = 0;
  while (length < text.size() && passes(text[length])) ++length;
  return text.substr(0, length);
}

constexpr std::string_view after_gaps(std::string_view text) { return text.substr(leading(text, is_gap).size()); }

struct Unbranded {
  std::string_view text;
  std::string_view maker;  ///< As the maker spells it; empty where none is named.
};

/// Tidy text without the maker's name, or words such as "ball bearing", in front or behind.
Unbranded without_maker(std::string_view tidy_text);

}  // namespace zerk::bearings
