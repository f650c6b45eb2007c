#pragma once

#include "scheduler/programme/subject.hpp"
#include "scheduler/register/cells.hpp"

namespace zerk {

/// A row as it is stored: a JSON object of texts.
std::string pack_cells(const Cells& cells);
Cells unpack_cells(std::string_view json);

/// A JSON list of [until, column, value]; empty for none.
std::string pack_earlier(const std::vector<EarlierValue>& earlier);
std::vector<EarlierValue> unpack_earlier(std::string_view json);

}  // namespace zerk
