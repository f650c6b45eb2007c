#include "scheduler/programme/row_matching.hpp"

#include <algorithm>
#include <map>

#include "scheduler/core/folding.hpp"
#include "scheduler/register/plant_words.hpp"
#include "scheduler/register/task_title.hpp"

namespace zerk {
namespace {

using Matches = std::vector<std::optional<TaskId>>;

bool has_stored_own_job(const StoredSubject& stored) { return stored.id != 0 && stored.has_own_job; }

/// Whether a row's title names the job that its point has by its kind of lubrication.
bool names_own_job(const GivenRow& row, std::span<const GivenRow> rows, const StoredSubject& stored,
                   const Knowledge& knowledge) {
  const auto kind = read_task(row.cells).kind;
  if (!kind) return true;
  constexpr std::array own_kinds{TaskKind::grease, TaskKind::refill, TaskKind::oil_change, TaskKind::oil_sample,
                                 TaskKind::replace};
  if (std::ranges::count(own_kinds, *kind) == 0) return false;
  Cells point = point_cells(stored);
  if (!has_stored_own_job(stored)) {
    for (const char* column : {"task", "task_kind"}) point[column] = cell(row.cells, column);
  }
  for (const char* column : {"lubrication", "bearing"}) {
    for (const GivenRow& each : rows) {
      if (const auto text = cell(each.cells, column); !text.empty()) point.emplace(column, text);
    }
    if (const auto text = cell(row.cells, column); !text.empty()) point[column] = text;
  }
  return own_kind(point, knowledge) == *kind;
}

/// Of the rows that are not matched yet: "Grease" is the point's own job. On a point that has none, "Grease the fan
/// bearing" comes next, and then "Grease the coupling". Among equals, it is the first.
std::optional<std::size_t> choose_own_job(const StoredSubject& stored, std::span<const GivenRow> rows,
                                          const Matches& found, const Knowledge& knowledge) {
  std::optional<std::size_t> chosen;
  int best_fit = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (found[i]) continue;
    const auto title = cell(rows[i].cells, "task");
    const bool plain = read_task(rows[i].cells).plain;
    if (!plain && has_stored_own_job(stored) && !kept_in_own_column(stored, title)) continue;
    if (!names_own_job(rows[i], rows, stored, knowledge)) continue;
    if (plain) return i;
    if (const int fit = mentions(title, Topic::bearing) ? 2 : 1; fit > best_fit) {
      best_fit = fit;
      chosen = i;
    }
  }
  return chosen;
}

/// "Grease" beside "Lubricate" is the own job given twice. "Change oil" beside "Grease" is another task.
void match_repeats_of_own_job(const StoredSubject& stored, std::span<const GivenRow> rows, const GivenRow& own,
                              Matches& found, const Knowledge& knowledge) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (found[i]) continue;
    const TitleMeaning meaning = read_task(rows[i].cells);
    if (!meaning.plain || !names_own_job(rows[i], rows, stored, knowledge)) continue;
    Cells point = stored.row.cells;
    for (const auto& [column, text] : own.cells) point[column] = text;
    if (!meaning.kind || meaning.kind == own_kind(point, knowledge)) found[i] = 0;
  }
}

}  // namespace

bool kept_in_own_column(const StoredSubject& stored, std::string_view title) {
  return stored.has_own_job && std::ranges::any_of(stored.row.cells, [&](const auto& entry) {
           return entry.second == title && name_key(entry.first).starts_with("task") &&
                  find_column(register_columns(), entry.first) == nullptr;
         });
}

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
  Matches found;
  std::optional<std::size_t> own;
  for (const GivenRow& row : rows) {
    const auto title = cell(row.cells, "task");
    const bool untitled = stored.kind == SubjectKind::lot || name_key(title).empty();
    found.push_back(row.task ? row.task : untitled ? std::optional<TaskId>(0) : row_titled(stored, title));
    if (!own && found.back() == 0) own = found.size() - 1;
  }
  if (!own) own = choose_own_job(stored, rows, found, knowledge);
  if (own) {
    found[*own] = 0;
    match_repeats_of_own_job(stored, rows, rows[*own], found, knowledge);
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
