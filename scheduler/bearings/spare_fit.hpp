#pragma once
// Whether a spare of the right size can take a bearing's place. The cage and the maker are left to the fitter.

#include <string>
#include <string_view>
#include <vector>

namespace zerk {

/// Such as "a cylindrical bore in place of a tapered bore". None where it fits.
std::vector<std::string> spare_differences(std::string_view wanted, std::string_view spare);
/// With the other kind of bore a spare cannot go on the shaft at all, so it is no near match.
bool has_same_bore(std::string_view wanted, std::string_view spare);
/// Equal for designations of one size that are the same to a fitter.
std::string fit_key(std::string_view designation);
/// 2 for a matched pair, and otherwise 1.
int bearings_in_seat(std::string_view designation);

}  // namespace zerk
