#include "connectors/tables/rows/task_in_words.hpp"

#include "connectors/tables/values/interval_text.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/register/plant_words.hpp"
#include "scheduler/register/task_title.hpp"

namespace zerk::tables {
namespace {

void set_kind(TableRow& row, TaskKind kind) {
  row.note("task", cell(row.cells, "task"), fmt::format("by the rest of the row, it was read as {}", name_of(kind)));
  row.cells["task_kind"] = name_of(kind);
}

/// Seldom enough for an oil change.
bool is_rare(const Cells& cells) {
  constexpr double a_quarter_days = 90;
  return parse_number(cell(cells, "interval_days")).value_or(a_quarter_days) >= a_quarter_days &&
         parse_number(cell(cells, "interval_h")).value_or(a_quarter_days * 8) >= a_quarter_days * 8;
}

/// "Oil level" or "Sample port", but not "Level 2 pulley".
bool take_task_from_point(TableRow& row) {
  const std::string point(cell(row.cells, "point"));
  if (!cell(row.cells, "bearing").empty() || !mentions(point, Topic::task_as_point)) return false;
  row.note("point", point, "it names a task, and was taken as one");
  row.cells["task"] = point;
  if (mentions(point, Topic::sample_point)) row.cells["task_kind"] = name_of(TaskKind::oil_sample);
  return true;
}

/// "Check level only", or "Top up if low" in a row that does not look like an oil change.
void take_task_from_remarks(TableRow& row) {
  const bool may_be_change = is_rare(row.cells) || !cell(row.cells, "oil_l").empty();
  for (const char* column : {"instructions", "remarks"}) {
    const std::string words(cell(row.cells, column));
    if (!mentions(words, Topic::only_task) && (may_be_change || !mentions(words, Topic::task_as_remark))) continue;
    // Words with an interval of their own are about other work than the row's.
    if (!read_interval(words).terms.empty()) continue;
    const auto kind = read_title(words).kind;
    row.note(column, words, "the row has no task, so these words were taken as its task, and it is no oil change");
    row.cells["task"] = kind == TaskKind::top_up       ? "Top up"
                        : kind == TaskKind::oil_sample ? "Take oil sample"
                                                       : "Check level";
    return;
  }
}

/// A title of one verb, such as "Change", takes its object from the point or the lubricant.
void complete_title(TableRow& row, const std::string& title, std::optional<LubricantKind> kind) {
  const auto alone = read_title(title).kind;
  if (alone != TaskKind::other && alone != TaskKind::refill) return;
  if (alone == TaskKind::other) {
    const bool names_work = mentions(title, Topic::work);
    // "Motor bearings, 20 g of EP2" names no work, and the dose shows what it is.
    const bool has_dose = !cell(row.cells, "quantity_g").empty() || !cell(row.cells, "strokes").empty();
    if (kind == LubricantKind::grease && has_dose && !names_work) return set_kind(row, TaskKind::grease);
    // So do "Change compressor fluid" and a code of the plant's own, beside a volume of oil and a long interval.
    const bool may_change_oil =
        !names_work || read_title(title.substr(0, title.find_first_of(" ,")) + " oil").kind == TaskKind::oil_change;
    if (!cell(row.cells, "oil_l").empty() && is_rare(row.cells) && may_change_oil)
      return set_kind(row, TaskKind::oil_change);
    if (names_work && read_title(cell(row.cells, "point")).kind == TaskKind::filter)
      return set_kind(row, TaskKind::filter);
    if (title.find(' ') != std::string::npos && !read_title(title + " oil").plain) return;
  }
  const auto with_object = kind ? read_title(title + (kind == LubricantKind::oil ? " oil" : " grease")).kind : alone;
  if (!with_object || with_object == alone || (alone == TaskKind::refill && with_object != TaskKind::top_up)) return;
  set_kind(row, *with_object);
}

}  // namespace

void complete_task(TableRow& row, std::optional<LubricantKind> kind) {
  if (!cell(row.cells, "task_kind").empty()) return;
  const std::string title(cell(row.cells, "task"));
  if (!title.empty()) return complete_title(row, title, kind);
  if (kind != LubricantKind::grease && take_task_from_point(row)) return;
  if (kind == LubricantKind::oil) take_task_from_remarks(row);
  const auto remarks = cell(row.cells, "remarks");
  if (cell(row.cells, "lubrication") != "sealed" && mentions(remarks, Topic::not_greased))
    row.note("remarks", remarks, "if these words are about this point, give it the lubrication sealed");
}

}  // namespace zerk::tables
