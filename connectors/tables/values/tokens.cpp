#include "connectors/tables/values/tokens.hpp"

#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

/// A whole UTF-8 character.
std::string_view first_character(std::string_view text) {
  std::size_t size = 1;
  while (size < text.size() && (static_cast<unsigned char>(text[size]) & 0xC0U) == 0x80) ++size;
  return text.substr(0, size);
}

bool is_word_character(std::string_view character) {
  return character.size() == 1 ? is_letter(character[0]) : !squash(character).empty();
}

std::string_view leading_word(std::string_view text) {
  std::size_t size = 0;
  while (size < text.size() && is_word_character(first_character(text.substr(size))))
    size += first_character(text.substr(size)).size();
  // The 3 of cm3 is no number.
  if (text.substr(size).starts_with('3') && lower(text.substr(0, size)).ends_with("cm")) ++size;
  return text.substr(0, size);
}

}  // namespace

std::vector<Token> tokens_of(std::string_view text) {
  std::vector<Token> tokens;
  while (!(text = trim(text)).empty()) {
    const bool bare_decimals = text.size() > 1 && text[0] == '.' && is_digit(text[1]) && tokens.empty();
    const bool starts_number = is_digit(text[0]) || bare_decimals || text.starts_with("½") || text.starts_with("¼");
    Token& token = tokens.emplace_back(Token{first_character(text)});
    if (starts_number) token.number = scan_number(text);
    if (token.number) {
      token.typed = trim(text.substr(0, text.size() - std::exchange(token.number->unit, {}).size()));
    } else if (const auto word = leading_word(text); !word.empty()) {
      token = {word, squash(word)};
    }
    text.remove_prefix(token.typed.size());
  }
  return tokens;
}

std::optional<std::string_view> take_listed(Tokens& tokens, std::string_view group) {
  return take_words(tokens, [&](std::string_view key) { return meaning(group, key); });
}

bool take_mark(Tokens& tokens, std::string_view marks) {
  if (tokens.empty() || !tokens.front().is_mark(marks)) return false;
  tokens = tokens.subspan(1);
  return true;
}

}  // namespace zerk::tables
