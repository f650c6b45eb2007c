#pragma once
// Bearing designations among other words.

#include <optional>
#include <string>

#include "scheduler/bearings/catalogue.hpp"

namespace zerk::tables {

/// Whether the whole text names one bearing or housed unit.
bool is_designation(std::string_view text, const Catalogue& catalogue);

/// "6312 C3" in "Motor bearings (6312 C3)". A bare number such as 6312 counts only where the text speaks of a bearing,
/// or `may_be_bare` is set. It points into the text.
std::optional<std::string_view> designation_within(std::string_view text, const Catalogue& catalogue,
                                                   bool may_be_bare = false);

}  // namespace zerk::tables
