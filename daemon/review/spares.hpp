#pragma once

#include "daemon/state/unit_of_work.hpp"
#include "scheduler/orders/briefing.hpp"

namespace zerk {

/// First in, first out: the oldest spares that fit, have not expired and are not named by an earlier order. `seats` is
/// the row's count. A lot that was packed after `wanted` is left out.
Spares spares_for(const ReadTx& tx, const Subject& subject, int seats, Time wanted, Time now);

}  // namespace zerk
