// Stored cells as people read them, in notes and in the audit trail.
#pragma once

#include <string>

#include "scheduler/core/units.hpp"

namespace zerk {

/// The column's name, or its label where the name says another unit than its cells are shown in.
std::string column_text(std::string_view column, Units units);
/// A measure is shown in the site's units, and without the long fraction that converting it left. Any other cell, and
/// any cell of a plant's own column, stays as it is.
std::string cell_text(std::string_view column, std::string_view cell, Units units);
/// `speed_rpm "1480"`, or `Temperature "175 °F"`.
std::string named_cell_text(std::string_view column, std::string_view cell, Units units);

}  // namespace zerk
