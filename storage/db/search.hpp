#pragma once

#include <string>
#include <string_view>

#include "storage/db/database.hpp"

namespace zerk {

/// In lower case, whatever the script: SQLite itself knows only ASCII's letters.
std::string case_folded(std::string_view utf8);

/// Gives a connection some SQL functions. No table, index or view uses them, so any program can still open the file.
///   has_words(words, text...): whether each of the folded words, parted by spaces, occurs in one of the texts.
///   among(ids, id): whether the blob's byte at that place is set.
void add_search_functions(Database& db);

}  // namespace zerk
