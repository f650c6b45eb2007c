#pragma once

#include <functional>

#include "scheduler/planning/job.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// The work ahead: each scheduled job of an active subject, and each open order that is for none of those. A shared
/// sump has one job, that of its leading row. They come in no particular order.
void visit_jobs(const Database& db, const JobChoice& choice, const std::function<void(const PlannedJob&)>& visit);

}  // namespace zerk
