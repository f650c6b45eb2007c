#include "connectors/tables/values/spelling.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <map>

#include "scheduler/core/csv_table.hpp"
#include "scheduler/core/names.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::embedded {
std::string_view table_words();
}

namespace zerk::tables {
namespace {

struct Character {
  char32_t code;
  std::string_view bytes;
};

/// A byte that is not valid UTF-8 is taken alone, as a Latin-1 character.
Character take_character(std::string_view& text) {
  Character character{static_cast<unsigned char>(text.front()), text.substr(0, 1)};
  if (character.code >= 0x80) {
    utf8proc_int32_t code = 0;
    const auto length =
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
    if (length > 0) character = {static_cast<char32_t>(code), text.substr(0, static_cast<std::size_t>(length))};
  }
  text.remove_prefix(character.bytes.size());
  return character;
}

bool is_wide_space(char32_t c) { return c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x3000; }

/// The joiners U+200C and U+200D are not here: they are part of the spelling in some scripts.
bool is_invisible(char32_t c) {
  return c == 0xAD || c == 0x200B || c == 0x200E || c == 0x200F || (c >= 0x202A && c <= 0x202E) || c == 0x2060 ||
         c == 0xFEFF;
}

bool is_dash(char32_t c) { return c == '-' || (c >= 0x2010 && c <= 0x2015) || c == 0x2212; }

std::string_view folded(const Character& character) {
  constexpr std::string_view ascii = "0123456789abcdefghijklmnopqrstuvwxyz";
  constexpr std::string_view latin1 = "aaaaaaaceeeeiiiidnooooo ouuuuytsaaaaaaaceeeeiiiidnooooo ouuuuyty";
  const bool full_width = character.code >= 0xFF01 && character.code <= 0xFF5E;
  const char32_t c = full_width ? character.code - 0xFF01 + '!' : character.code;
  switch (c) {
    case '/': return " per ";
    case '%': return " pct ";
    case '#': return " no ";
    case '"':
    case U'″':
    case U'”': return " in ";
    case U'℃': return " c ";
    case U'℉': return " f ";
    case U'ß': return "ss";
    case U'µ':
    case U'μ': return "u";
    case U'¹': return "1";
    case U'²': return "2";
    case U'³': return "3";
    case U'˚': return " ";
    default: break;
  }
  if (c < 0x80 && is_digit(static_cast<char>(c))) return ascii.substr(c - '0', 1);
  if (c < 0x80 && is_letter(static_cast<char>(c))) return ascii.substr((c | 0x20) - 'a' + 10, 1);
  if (c < 0xC0 || (c >= 0x2000 && c <= 0x207F) || is_dash(c)) return " ";
  if (c <= 0xFF) return latin1.substr(c - 0xC0, 1);
  const bool combining_accent = c >= 0x300 && c <= 0x36F;
  return combining_accent ? "" : character.bytes;
}

using Meanings = std::map<std::string, std::string, std::less<>>;

std::map<std::string, Meanings, std::less<>> load_words() {
  std::map<std::string, Meanings, std::less<>> groups;
  for (const auto& row : built_in_rows(embedded::table_words())) {
    for (const auto group : listed_words(row[0])) {
      for (const auto spelling : split(row[2], '|')) groups[std::string(group)][squash(spelling)] = row[1];
    }
  }
  return groups;
}

}  // namespace

void tidy(std::string& text) {
  if (text.empty()) return;
  unsigned char bits = 0;
  for (const char c : std::string_view(text)) bits |= static_cast<unsigned char>(c);
  if (bits >= 0x80) {
    std::string plain;
    for (std::string_view rest = text; !rest.empty();) {
      const Character character = take_character(rest);
      if (!is_invisible(character.code)) plain += is_wide_space(character.code) ? " " : character.bytes;
    }
    text = std::move(plain);
  } else if (text.front() > ' ' && text.back() > ' ') {
    return;
  }
  text = std::string(trim(text));
}

std::string fold(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    for (const char c : folded(take_character(text))) {
      if (c != ' ' || (!out.empty() && out.back() != ' ')) out.push_back(c);
    }
  }
  if (out.ends_with(' ')) out.pop_back();
  return out;
}

std::string squash(std::string_view text) {
  std::string out = fold(text);
  std::erase(out, ' ');
  return out;
}

std::optional<std::string_view> meaning(std::string_view group, std::string_view key) {
  static const auto groups = load_words();
  const auto words = groups.find(group);
  if (words == groups.end()) return std::nullopt;
  const auto found = words->second.find(key);
  if (found == words->second.end()) return std::nullopt;
  return found->second;
}

bool marks_nothing(std::string_view text, bool may_be_name) {
  if (text.empty()) return true;
  if (is_digit(text.back())) return false;
  std::string_view rest = text;
  bool dashes = true;
  while (dashes && !rest.empty()) dashes = is_dash(take_character(rest).code);
  if (dashes || text.size() > 16) return dashes;
  const std::string key = squash(text);
  const auto mark = text.starts_with('#') ? std::nullopt : meaning("nothing", key);
  return mark && (!may_be_name || *mark == "always");
}

}  // namespace zerk::tables
