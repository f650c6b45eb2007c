#pragma once

#include "scheduler/methods/assessment.hpp"
#include "scheduler/methods/knowledge.hpp"

namespace zerk {

/// Fails where the row does not say enough to schedule it; each fault names the column that is wanted.
tl::expected<Assessment, Faults> assess(const Point& point, const Knowledge& knowledge);
Assessment assess(const Lot& lot, const Knowledge& knowledge);

/// Every grease method's answer for the point, side by side.
std::vector<MethodAnswer> compare_methods(const Point& point, const Knowledge& knowledge);

}  // namespace zerk
