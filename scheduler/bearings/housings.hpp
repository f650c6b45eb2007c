#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace zerk::bearings {

/// For the code of a housing or a housed unit, the keys of the bearings that such a housing often takes, which may be
/// none. Absent for any other text.
std::optional<std::vector<std::string>> read_housing(std::string_view tidy_text);

}  // namespace zerk::bearings
