#pragma once

#include "scheduler/planning/shutdown.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// Gives it its id.
void store_shutdown(Database& db, Shutdown& stop);
void set_shutdown_span(Database& db, std::int64_t id, Span span);
void delete_shutdown(Database& db, std::int64_t id);
/// Soonest first.
std::vector<Shutdown> shutdowns_ending_after(const Database& db, Time time);

}  // namespace zerk
