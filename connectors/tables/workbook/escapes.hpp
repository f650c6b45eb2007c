#pragma once
// A workbook writes the characters that XML cannot hold as _x000D_ (ECMA-376 part 1, ST_Xstring).

#include <string>
#include <string_view>

namespace zerk::tables {

std::string escape_cell_text(std::string_view text);
/// Also makes every line ending a line feed.
void unescape_cell_text(std::string& text);

}  // namespace zerk::tables
