#pragma once

#include "storage/db/database.hpp"

namespace zerk {

/// Gives a connection some SQL functions. No table, index or view uses them, so any program can still open the file.
///   case_folded(text) and name_key(text): as the C++ functions of those names.
///   has_words(words, text...): whether each of the folded words, parted by spaces, occurs in one of the texts.
void add_text_functions(Database& db);

}  // namespace zerk
