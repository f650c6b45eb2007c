#include "scheduler/programme/row_matching.hpp"

#include <algorithm>
#include <map>

#include "scheduler/core/folding.hpp"
#include "scheduler/register/task_title.hpp"

namespace zerk {
namespace {

/// Whether a row's title names the job that its point has by its kind of lubrication.
bool names_own_job(const GivenRow& row, std::span<const GivenRow> rows, const StoredSubject& stored, bool own_exists,
                   const Knowledge& knowledge) {
  const auto kind = read_title(cell(row.cells, "task")).kind;
  if (!kind) return true;
  Cells point = stored.row.cells;
  if (!own_exists) point["task"] = cell(row.cells, "task");
  for (const char* column : {"lubrication", "bearing"}) {
    for (const GivenRow& each : rows) {
      if (const auto text = cell(each.cells, column); !text.empty()) point.emplace(column, text);
    }
    if (const auto text = cell(row.cells, column); !text.empty()) point[column] = text;
  }
  return own_kind(point, knowledge) == *kind;
}

/// Before `task` was one of zerk's columns, a plant's own column of titles was kept under its heading.
bool kept_as_own_column(const StoredSubject& stored, std::string_view title) {
  return std::ranges::any_of(stored.row.cells, [&](const auto& entry) {
    return entry.second == title && find_column(register_columns(), entry.first) == nullptr;
  });
}

}  // namespace

std::optional<TaskId> row_titled(const StoredSubject& stored, std::string_view title) {
  const std::string key = name_key(title);
  if (key.empty()) return std::nullopt;
  for (const StoredRow& task : stored.tasks) {
    if (name_key(cell(task.cells, "task")) == key) return task.id;
  }
  return name_key(cell(stored.row.cells, "task")) == key ? std::optional<TaskId>(0) : std::nullopt;
}

std::vector<TaskId> match_rows(const StoredSubject& stored, std::span<const GivenRow> rows,
                               const Knowledge& knowledge) {
  std::vector<std::optional<TaskId>> found;
  for (const GivenRow& row : rows) {
    const auto title = cell(row.cells, "task");
    const bool untitled = stored.kind == SubjectKind::lot || name_key(title).empty();
    found.push_back(row.task ? row.task : untitled ? std::optional<TaskId>(0) : row_titled(stored, title));
  }

  // "Grease" is the point's own job. So is "Grease the fan bearing", unless the point has its own job already.
  const bool own_stored = stored.id != 0 && stored.has_own_job;
  for (const bool plain_only : {true, false}) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (found[i]) continue;
      const auto title = cell(rows[i].cells, "task");
      const auto given = std::ranges::find(found, std::optional<TaskId>(0));
      const bool own_given = given != found.end();
      const bool may_be =
          plain_only ? read_title(title).plain : !own_given && (!own_stored || kept_as_own_column(stored, title));
      if (!may_be || !names_own_job(rows[i], rows, stored, own_stored, knowledge)) continue;
      // Of "Grease" and "Change oil" on one new point, the first is its own job and the second another task.
      if (!own_given) {
        found[i] = 0;
        continue;
      }
      StoredSubject with_own = stored;
      for (const auto& [column, text] : rows[given - found.begin()].cells) with_own.row.cells[column] = text;
      if (read_title(title).kind.value_or(own_kind(with_own.row.cells, knowledge)) ==
          own_kind(with_own.row.cells, knowledge))
        found[i] = 0;
    }
  }

  std::map<std::string, TaskId> new_tasks;
  std::vector<TaskId> matched;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const TaskId next = -1 - std::ssize(new_tasks);
    matched.push_back(found[i] ? *found[i]
                               : new_tasks.emplace(name_key(cell(rows[i].cells, "task")), next).first->second);
  }
  return matched;
}

}  // namespace zerk
