#pragma once

#include <functional>

#include "scheduler/planning/week.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// The work ahead: each scheduled job of an active subject, and each order for none of those that is open or will
/// come back after a skip. A shared sump has one job, that of its leading row. They come in no particular order.
void visit_jobs(const Database& db, const JobChoice& choice, const std::function<void(const PlannedJob&)>& visit);
std::vector<PlannedJob> jobs_ahead(const Database& db, const JobChoice& choice);

/// Those with a point that readings show to be stopped, and none that they show running, sorted. Some may come twice.
std::vector<std::string> stopped_assets(const Database& db, Time now);
/// The task's own place on its round, or else its point's.
std::optional<double> route_order_of(const Database& db, SubjectId subject, TaskKey task);

/// By crew.
std::map<std::string, Labour> labour_done(const Database& db, Span period);

}  // namespace zerk
