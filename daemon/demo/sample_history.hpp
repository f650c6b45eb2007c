#pragma once

#include "daemon/demo/simulation.hpp"
#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// Inside a write, on an empty database: enters the sample plant as of some weeks ago, and lives through those weeks
/// with simulated readings and a crew that does most of its orders. Returns the simulation, to go on with.
Result<Simulation> live_through_sample_weeks(WriteTx& tx, Time now);

}  // namespace zerk
