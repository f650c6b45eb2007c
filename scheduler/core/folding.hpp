#pragma once
// Forms of a text in which differences that do not matter are gone.

#include <string>
#include <string_view>

namespace zerk {

/// In lower case, whatever the script.
std::string case_folded(std::string_view utf8);

/// Its words in lower case and without accents, with one space between them: "Top-up (Öl)" gives "top up ol".
std::string plain_words(std::string_view utf8);

/// Equal for names that differ only in case, accents, spaces or punctuation: "P-101" and "p 101" both give "p101".
std::string name_key(std::string_view utf8);

}  // namespace zerk
