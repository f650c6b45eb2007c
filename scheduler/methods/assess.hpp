#pragma once

#include "scheduler/methods/assessment.hpp"
#include "scheduler/methods/knowledge.hpp"

namespace zerk {

/// Fails where the row does not say enough to schedule it; each fault names the column that is wanted.
tl::expected<Assessment, Faults> assess(const Point& point, const Knowledge& knowledge);
/// The same, but a row that only says too little is kept, with what it `lacks`.
tl::expected<Assessment, Faults> assess_or_keep(const Point& point, const Knowledge& knowledge);
/// For any task but the point's own job.
Assessment assess_routine(const Point& row, TaskKind kind, const Knowledge& knowledge);
Assessment assess(const Lot& lot, const Knowledge& knowledge);

/// A point's own job.
TaskKind task_of(Lubrication lubrication);

/// Every grease method's answer for the point, side by side.
std::vector<MethodAnswer> compare_methods(const Point& point, const Knowledge& knowledge);

}  // namespace zerk
