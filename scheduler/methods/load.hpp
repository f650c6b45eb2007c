#pragma once

#include "scheduler/methods/subject.hpp"

namespace zerk::methods {

/// Fills in `subject.load` from `load_kn`, or else `load_ratio`, or else the radial and axial loads.
void find_load(Subject& subject);

}  // namespace zerk::methods
