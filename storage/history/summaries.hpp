#pragma once

#include <vector>

#include "scheduler/life/usage.hpp"
#include "scheduler/orders/order.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// Those that start within the span, in order.
std::vector<Summary> summaries_of(const Database& db, SubjectId subject, Span span);
void save_summary(Database& db, SubjectId subject, const Summary& summary);
/// Drops those that start within the span, unless their readings have been rolled up into them.
void drop_cached_summaries(Database& db, SubjectId subject, Span span);
void drop_all_cached_summaries(Database& db);
/// The rolled-up ones too.
void drop_summaries(Database& db, SubjectId subject, Span span);

}  // namespace zerk
