#include "storage/db/search.hpp"

#include <sqlite3.h>

#include <clocale>
#include <cwctype>

#include "scheduler/core/text.hpp"
#include "storage/db/connection.hpp"

namespace zerk {
namespace {

std::string_view text_argument(sqlite3_value* value) {
  const auto* start = static_cast<const char*>(sqlite3_value_blob(value));
  return {start, static_cast<std::size_t>(sqlite3_value_bytes(value))};
}

void sql_has_words(sqlite3_context* call, int count, sqlite3_value** arguments) {
  std::string texts;
  for (int i = 1; i < count; ++i) texts.append(text_argument(arguments[i])).append(" ");
  texts = case_folded(texts);
  const auto occurs = [&](std::string_view word) { return texts.find(word) != std::string::npos; };
  sqlite3_result_int(call, std::ranges::all_of(split(text_argument(arguments[0]), ' '), occurs) ? 1 : 0);
}

void sql_among(sqlite3_context* call, int /*count*/, sqlite3_value** arguments) {
  const std::string_view ids = text_argument(arguments[0]);
  const auto id = static_cast<std::size_t>(sqlite3_value_int64(arguments[1]));
  sqlite3_result_int(call, id < ids.size() ? ids[id] : 0);
}

}  // namespace

std::string case_folded(std::string_view utf8) {
  static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  std::string text = lower(utf8);
  // The alphabets in everyday use that have two cases all take two bytes a letter, but for Vietnamese's three.
  for (std::size_t i = 0; unicode != nullptr && i + 1 < text.size(); ++i) {
    const auto lead = static_cast<unsigned char>(text[i]);
    const std::size_t more = lead >= 0xf0 ? 0 : lead >= 0xe0 ? 2 : lead >= 0xc0 ? 1 : 0;
    if (more == 0 || i + more >= text.size()) continue;
    wint_t letter = lead & (0x3fU >> more);
    for (std::size_t k = 1; k <= more; ++k) letter = letter << 6 | (static_cast<unsigned char>(text[i + k]) & 0x3fU);
    letter = towlower_l(letter, unicode);
    if (letter < 0x80 || (letter < 0x800) != (more == 1)) continue;
    for (std::size_t k = more; k > 0; --k, letter >>= 6) text[i + k] = static_cast<char>(0x80 | (letter & 0x3f));
    text[i] = static_cast<char>((more == 1 ? 0xc0 : 0xe0) | letter);
  }
  return text;
}

void add_search_functions(Database& db) {
  with_storage_errors([&] {
    db.connection().sqlite.createFunction("has_words", -1, true, nullptr, sql_has_words);
    db.connection().sqlite.createFunction("among", 2, true, nullptr, sql_among);
  });
}

}  // namespace zerk
