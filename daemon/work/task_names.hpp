#pragma once

#include "scheduler/programme/subject.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// The task that a text names: by its title, a former title, or its kind. An empty text is the point's own job. Work of
/// a kind that is not scheduled has the id 0.
Result<TaskKey> task_named(const Database& db, const Subject& subject, std::string_view text);
/// The same by the id that the schedule gives it.
Result<TaskKey> task_with_id(const Subject& subject, TaskId id);

/// Whether work of this kind suits the subject, although it has no such task.
bool can_be_done_unscheduled(TaskKind kind, const Subject& subject);
/// Its title, or else its kind: what `task_named` and the flag `--task` take.
inline std::string task_name(TaskKind kind, std::string_view title) {
  return std::string(title.empty() ? name_of(kind) : title);
}

}  // namespace zerk
