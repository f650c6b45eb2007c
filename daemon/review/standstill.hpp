#pragma once

#include "daemon/state/unit_of_work.hpp"
#include "storage/records/schedule.hpp"

namespace zerk {

/// Where the site asks for it, a machine that has stood for long needs its shaft turned. The need ends if it runs.
void settle_standstill(WriteTx& tx, TrackedPoint& point, Time now);

SeenMotion seen_motion(const ReadTx& tx, const TrackedPoint& point, Time now);

}  // namespace zerk
