#pragma once

#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// Where the site asks for it, a machine that has stood for long needs its shaft turned. The need ends if it runs.
void settle_standstill(WriteTx& tx, TrackedPoint& point, Time now);

/// Where a speed or a run flag shows the point stopped now: until when that reading is in force.
std::optional<Time> seen_stopped_until(const ReadTx& tx, const TrackedPoint& point, Time now);

}  // namespace zerk
