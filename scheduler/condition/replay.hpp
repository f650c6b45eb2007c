#pragma once

#include "scheduler/condition/watch.hpp"

namespace zerk {

/// Goes once more over a span that `watch` had passed before its readings came. The alarms may include known ones, and
/// leave out sensor faults.
std::vector<Alarm> watch_again(Span late, const Watch& watch, const Machine& machine, const History& history,
                               const WatchLimits& limits, const ConditionPolicy& policy);

}  // namespace zerk
