#pragma once
// Joins the rows of a duplicate to those of the real point or lot.

#include <map>

#include "scheduler/programme/subject.hpp"

namespace zerk {

struct Joined {
  /// The real one. Tasks that it has gained have negative ids.
  StoredSubject stored;
  /// For each of the duplicate's tasks, its place in `stored.tasks`; empty for the point's own job.
  std::map<TaskId, std::optional<std::size_t>> places;
  std::vector<std::string> notes;
};

/// The real one keeps its settings. It gains the tasks and tags that it lacks, and the later date of each service.
Joined join_subjects(const StoredSubject& duplicate, const StoredSubject& real);

}  // namespace zerk
