#pragma once
// A long file is stored in many short transactions. Its rows are first staged here. Once they all are, the import is
// ready, and will be finished even after a kill.

#include "scheduler/programme/edit.hpp"
#include "storage/db/database.hpp"

namespace zerk {

struct StagedImport {
  std::int64_t id = 0;
  SubjectKind kind = SubjectKind::point;
  std::string by;
  EditTerms terms;
  bool ready = false;
  /// When whoever began it last worked on it.
  Time last_step;
};

/// Adds it where it has no id yet, and gives it one.
void save_import(Database& db, StagedImport& import);
std::vector<StagedImport> staged_imports(const Database& db);
bool is_staged(const Database& db, std::int64_t import);
/// With whatever rows are left.
void remove_import(Database& db, std::int64_t import);

void stage_rows(Database& db, std::int64_t import, std::string_view packed);
/// Removes the oldest that were staged, and returns them.
std::optional<std::string> take_staged_rows(Database& db, std::int64_t import);

}  // namespace zerk
