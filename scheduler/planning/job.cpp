#include "scheduler/planning/job.hpp"

#include <cmath>

namespace zerk {

std::int64_t PlannedJob::times_before(Time end, Time now) const {
  // A point that wants grease more often than this needs a lubricator, and would swamp the figures.
  constexpr double shortest_cycle_h = 1;
  const double hours = Span{std::max(planned(), now), end}.hours();
  if (hours <= 0) return 0;
  return cycle_h ? static_cast<std::int64_t>(std::ceil(hours / std::max(*cycle_h, shortest_cycle_h))) : 1;
}

}  // namespace zerk
