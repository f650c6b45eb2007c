#pragma once

// Points and lots, with their rows.

#include "scheduler/programme/task_clock.hpp"
#include "storage/records/names.hpp"

namespace zerk {

/// The kind of entity that a subject's first name belongs to.
inline Named entity_kind(SubjectKind kind) { return kind == SubjectKind::lot ? Named::lot : Named::asset; }

/// By present or former names.
std::optional<SubjectId> find_subject(const Database& db, SubjectKind kind, std::string_view asset,
                                      std::string_view point);
std::optional<SubjectId> find_subject(const Database& db, SubjectKind kind, const Entity& asset,
                                      std::string_view point);
/// The id itself, unless its subject was merged into another.
SubjectId present_id(const Database& db, SubjectId id);
std::optional<StoredSubject> load_subject(const Database& db, SubjectId id);

/// Stores it as it now is, and gives ids to whatever is new: the subject, its tasks, its asset, sump or store.
void save_subject(Database& db, Subject& subject, const StoredSubject& before);
/// Stores which tags and stores feed it, and until when.
void save_feeds(Database& db, const SubjectOverTime& subject);
void set_row_added(Database& db, SubjectId id, TaskId task, Time added);
void set_issued(Database& db, SubjectId lot, double issued);
void set_rolled_up_until(Database& db, SubjectId id, Time until);

/// A lay-up that has not ended lasts until `latest`.
std::vector<Span> lay_ups(const Database& db, SubjectId id);
void replace_lay_ups(Database& db, SubjectId id, const std::vector<Span>& spans);
void begin_lay_up(Database& db, SubjectId id, Time at);
void end_lay_up(Database& db, SubjectId id, Time at);

}  // namespace zerk
