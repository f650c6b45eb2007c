#pragma once
// What renaming, merging and deleting have in common.

#include "daemon/json/text.hpp"
#include "daemon/state/unit_of_work.hpp"
#include "storage/records/names.hpp"

namespace zerk {

/// As a user names it. Former names will do.
struct TargetName {
  /// Of an asset, lot, sump or store. Where the kind is not given, they are tried in that order.
  std::string name;
  std::optional<Named> kind;
  /// Empty for the whole asset. With a task, it may be left out where the asset has one point.
  std::string point;
  std::string task;
};

struct Target {
  Named kind = Named::asset;
  Entity entity;
  /// The point, or all that the entity has.
  std::vector<SubjectId> subjects;
  TaskId task = 0;
  /// `the point "P-401 DE"`
  std::string label;
};

Result<Target> find_target(const ReadTx& tx, const TargetName& name);
/// The lot, or the asset's point. The point may be left out where there is only one.
Result<SubjectId> subject_named(const Database& db, std::string_view name, std::string_view point);

/// What was done, for the user.
struct Tidied {
  std::string summary;
  std::vector<std::string> notes;
  /// The points and lots that it changed and that are still there.
  std::vector<SubjectId> subjects;
};

json::object tidied_json(const Tidied& done);

/// Writes some cells of the subject's own row, which are names, and brings its orders into line.
void write_names(WriteTx& tx, SubjectId id, const Cells& names, const Event& event);

}  // namespace zerk
