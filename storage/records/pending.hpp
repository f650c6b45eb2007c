#pragma once
// Work that is still to be done. It is stored in the transaction that causes it, so a kill loses none.

#include <set>

#include "scheduler/orders/order.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// After a correction, the review withdraws any order that is no longer called for.
void queue_review(Database& db, SubjectId id, bool corrected);
/// Takes it off the queue. Empty where it was not on it; otherwise whether it was corrected.
std::optional<bool> take_review(Database& db, SubjectId id);
bool review_queued(const Database& db, SubjectId id);
/// The first in the queue with an id above `after`.
std::optional<SubjectId> next_queued_review(const Database& db, SubjectId after = 0);

/// Readings within the span came well after later ones, so the watch for alarms has passed them by.
void note_late_readings(Database& db, SubjectId id, Span span);
/// The span of all that were noted since the last call.
std::optional<Span> take_late_readings(Database& db, SubjectId id);

/// Tells other processes to drop what they hold in memory of these subjects. Returns the serial number of the news.
std::int64_t note_changes(Database& db, const std::set<SubjectId>& subjects);
std::int64_t last_change(const Database& db);
std::vector<SubjectId> changed_after(const Database& db, std::int64_t serial);

}  // namespace zerk
