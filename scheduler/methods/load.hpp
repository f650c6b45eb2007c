#pragma once

#include "scheduler/methods/application.hpp"

namespace zerk::methods {

/// Fills in `application.load` from `load_kn`, or else `load_ratio`, or else the radial and axial loads.
void find_load(Application& application);

}  // namespace zerk::methods
