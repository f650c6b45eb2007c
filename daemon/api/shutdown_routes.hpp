// What the command line shares of them.
#pragma once

#include "daemon/json/text.hpp"
#include "daemon/planning/shutdowns.hpp"

namespace zerk {

json::object shutdown_json(const Shutdown& stop, std::span<const StopJob> work, const PlanningFacts& facts);
json::object stop_job_json(const StopJob& each, Time now);

}  // namespace zerk
