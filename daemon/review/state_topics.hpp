#pragma once
// The retained messages that show each point on operators' screens.

#include "scheduler/programme/subject.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// What follows zerk/<site>/, under the subject's present names and then its former ones.
std::vector<std::string> state_topics(const Database& db, const StoredSubject& subject);

/// Call it when the daemon starts and at each reload, so that commands know whether there are any.
void set_publishes_state(Database& db, bool publishes);
/// Before the subject is deleted.
void clear_state_topics(Database& db, const StoredSubject& subject, Time now);

}  // namespace zerk
