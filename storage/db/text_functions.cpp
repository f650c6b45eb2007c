#include "storage/db/text_functions.hpp"

#include <sqlite3.h>

#include <span>

#include "scheduler/core/folding.hpp"
#include "scheduler/core/text.hpp"
#include "storage/db/connection.hpp"

namespace zerk {
namespace {

std::string_view text_argument(sqlite3_value* value) {
  const auto* start = static_cast<const char*>(sqlite3_value_blob(value));
  return {start, static_cast<std::size_t>(sqlite3_value_bytes(value))};
}

/// Whether each word of the first argument, which is folded, occurs in one of the others.
void sql_has_words(sqlite3_context* call, int count, sqlite3_value** arguments) {
  // Its room is used again for each row.
  thread_local std::string texts;
  texts.clear();
  for (sqlite3_value* argument : std::span(arguments, count).subspan(1)) {
    if (const auto text = text_argument(argument); !text.empty()) texts.append(text).push_back(' ');
  }
  const std::string folded = case_folded(texts);
  const auto occurs = [&](std::string_view word) { return folded.find(word) != std::string::npos; };
  sqlite3_result_int(call, std::ranges::all_of(split(text_argument(arguments[0]), ' '), occurs) ? 1 : 0);
}

template <std::string (*Fold)(std::string_view)>
void sql_fold(sqlite3_context* call, int /*count*/, sqlite3_value** arguments) {
  const std::string text = Fold(text_argument(arguments[0]));
  sqlite3_result_text(call, text.c_str(), static_cast<int>(text.size()), SQLITE_TRANSIENT);
}

}  // namespace

void add_text_functions(Database& db) {
  with_storage_errors([&] {
    db.connection().sqlite.createFunction("has_words", -1, true, nullptr, sql_has_words);
    db.connection().sqlite.createFunction("case_folded", 1, true, nullptr, sql_fold<case_folded>);
    db.connection().sqlite.createFunction("name_key", 1, true, nullptr, sql_fold<name_key>);
  });
}

}  // namespace zerk
