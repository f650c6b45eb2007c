#include "scheduler/core/folding.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// Bytes that are not UTF-8 are passed over.
template <class Take>
void for_each_character(std::string_view text, const Take& take) {
  while (!text.empty()) {
    utf8proc_int32_t character = 0;
    const auto length =
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &character);
    if (length > 0) take(character);
    text.remove_prefix(length > 0 ? length : 1);
  }
}

void append_character(std::string& text, utf8proc_int32_t character) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(character, bytes.data()));
}

constexpr auto is_ascii_byte = [](unsigned char byte) { return byte < 0x80; };
bool is_ascii(std::string_view text) { return std::ranges::all_of(text, is_ascii_byte); }

bool is_part_of_word(utf8proc_int32_t character) {
  const auto category = utf8proc_category(character);
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
}

}  // namespace

std::string case_folded(std::string_view utf8) {
  if (is_ascii(utf8)) return lower(utf8);
  // Most other texts are ASCII but for a sign or an accent. Only those go to the library, which is slower.
  std::string folded;
  while (!utf8.empty()) {
    const auto* const plain_end = std::ranges::find_if_not(utf8, is_ascii_byte);
    const auto* const other_end = std::find_if(plain_end, utf8.end(), is_ascii_byte);
    folded += lower({utf8.begin(), plain_end});
    for_each_character({plain_end, other_end},
                       [&](utf8proc_int32_t character) { append_character(folded, utf8proc_tolower(character)); });
    utf8 = {other_end, utf8.end()};
  }
  return folded;
}

std::string plain_words(std::string_view utf8) {
  constexpr auto options =
      static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK);
  std::string text;
  for_each_character(utf8, [&](utf8proc_int32_t character) {
    // No character decomposes into more than 18.
    std::array<utf8proc_int32_t, 18> parts{};
    const auto count = utf8proc_decompose_char(character, parts.data(), parts.size(), options, nullptr);
    for (std::ptrdiff_t i = 0; i < count; ++i) {
      if (is_part_of_word(parts.at(i))) {
        append_character(text, parts.at(i));
      } else if (!text.empty() && text.back() != ' ') {
        text += ' ';
      }
    }
  });
  if (text.ends_with(' ')) text.pop_back();
  return text;
}

std::string name_key(std::string_view utf8) {
  std::string key = is_ascii(utf8) ? lower(utf8) : plain_words(utf8);
  std::erase_if(key, [](unsigned char byte) { return byte < 0x80 && std::isalnum(byte) == 0; });
  return key;
}

}  // namespace zerk
