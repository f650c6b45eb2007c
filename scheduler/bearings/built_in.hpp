#pragma once
// The built-in file takes longer to read than a short command takes to run, so it is read only as far as it is needed.

#include <string_view>

#include "scheduler/bearings/shelf.hpp"

namespace zerk::bearings {

const Shelf& built_in_shelf();

/// A small part of the built-in rows, among which is every variant of this basic designation.
const Shelf& built_in_shelf_with(std::string_view basic_key);

}  // namespace zerk::bearings
