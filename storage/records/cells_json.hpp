#pragma once

#include "scheduler/register/cells.hpp"

namespace zerk {

/// A row as it is stored: a JSON object of texts.
std::string pack_cells(const Cells& cells);
Cells unpack_cells(std::string_view json);

}  // namespace zerk
