#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace zerk {

std::string_view trim(std::string_view text);
/// ASCII letters only; other bytes stay as they are.
std::string lower(std::string_view text);
std::string upper(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);

template <class Texts>
std::string join(const Texts& texts, std::string_view separator) {
  std::string joined;
  std::string_view before;
  for (const auto& text : texts) {
    joined.append(before).append(text);
    before = separator;
  }
  return joined;
}

/// A finite number written with a decimal point, and nothing else.
std::optional<double> parse_number(std::string_view text);

/// For people: at most `decimals` places, without trailing zeros.
std::string rounded(double number, int decimals = 0);
/// Trimmed, and with a full stop where it ends in none.
std::string as_sentence(std::string_view text);
/// "1 day", "3 days".
std::string counted(std::int64_t count, std::string_view noun);

bool is_utf8(std::string_view text);
/// Outside text made fit for one line of a log or a terminal: control characters and bytes that are not UTF-8 are
/// escaped, and anything past `most` bytes is cut.
std::string printable(std::string_view text, std::size_t most = 200);
/// The same in double quotes, for naming a value in a message.
std::string quote(std::string_view text);

/// How many insertions, deletions, changes and swaps of neighbours turn one text into the other.
std::size_t edit_distance(std::string_view a, std::string_view b);
/// The choice that `word` is probably a misspelling of.
std::optional<std::string_view> closest(std::string_view word, std::span<const std::string_view> choices);

}  // namespace zerk
