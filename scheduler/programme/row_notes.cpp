#include "scheduler/programme/row_notes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scheduler/core/text.hpp"
#include "scheduler/methods/lubricants.hpp"
#include "scheduler/programme/cell_text.hpp"
#include "scheduler/programme/row_matching.hpp"
#include "scheduler/register/plant_words.hpp"
#include "scheduler/register/task_title.hpp"

namespace zerk {
namespace {

using Notes = std::vector<std::string>;

void note_dates(const Task& task, const RowChange& change, const Zone& zone, Notes& notes) {
  const Point& row = task.row;
  if (change.undated) notes.push_back("the row is kept. " + task.why_undated());
  const auto in_words = [&](const std::string& time) {
    return zone.date_time(parse_time(time, Zone()).value_or(earliest));
  };
  if (const CellChange* date = change.of("last_service"); date != nullptr && date->after < date->before) {
    notes.push_back(fmt::format("last_service goes back from {} to {}: is this an old file?", in_words(date->before),
                                in_words(date->after)));
  }
  if (task.key == TaskKey{TaskKind::replace} && row.installed && row.installed < row.last_service) {
    notes.emplace_back(
        "a sealed bearing cannot be greased, so last_service is taken as the day it was replaced; if it was not, "
        "give it the date of installed");
  }
  if (task.has_interval() && !row.interval_note.empty()) {
    notes.push_back(fmt::format("the register says {}, but the row has enough data for a date, and gets one",
                                quote(row.interval_note)));
  }
  const bool adopts = change.kind == RowChange::Kind::added || change.of("adopted") != nullptr ||
                      change.of("interval_h") != nullptr || change.of("interval_days") != nullptr;
  if (adopts && task.assessment.readiness && task.assessment.readiness->adopted)
    notes.emplace_back("zerk's interval is adopted, so the row's own is no limit");
  if (row.first_interval_h && !row.installed) notes.emplace_back("first_interval_h is not used without installed");
}

/// Where a title that was misread would move a date.
void note_title(const Subject& after, const Task& task, Notes& notes) {
  const Cells& cells = after.stored.find_row(task.key.id)->cells;
  const TitleMeaning meaning = read_task(cells);
  const std::string title = quote(task.row.title);
  const std::string_view kind = name_of(task.key.kind);
  if (task.key.id == 0 && meaning.kind.value_or(task.key.kind) != task.key.kind) {
    notes.push_back(fmt::format("{} is the point's own job, so its lubrication makes it {}, and not {}", title, kind,
                                name_of(*meaning.kind)));
  }
  if (meaning.plain) return;
  const auto alike = std::ranges::count(after.tasks, task.key.kind, [](const Task& each) { return each.key.kind; });
  if (task.key.id == 0 && (alike > 1 || !task.row.bearing.empty()) && !mentions(task.row.title, Topic::bearing)) {
    notes.push_back(fmt::format(
        "{} is taken as the point's own job, which the makers' methods apply to. If it is not, give it a point of its "
        "own",
        title));
  }
  const bool restarts_others =
      task.key.kind == TaskKind::replace || (task.key.kind == TaskKind::oil_change && task.is_main);
  if (restarts_others && after.tasks.size() > 1 && !cells.contains("task_kind")) {
    notes.push_back(
        fmt::format("{} is read as {}, which restarts other tasks too. If that is wrong, set task_kind", title, kind));
  }
}

/// What an edit of the row leaves in force, or takes away, that is easily missed.
void note_changes(const Task& task, const RowChange& change, Units units, Notes& notes) {
  const bool changes_dose = std::ranges::any_of(change.cells, [](const CellChange& each) {
    return each.column == "quantity_g" || each.column == "strokes" ||
           (each.column.starts_with(remarks_under) && !each.before.empty());
  });
  if (task.row.count > 1 && changes_dose && change.of("count") == nullptr)
    notes.push_back(
        fmt::format("the dose is still for each of {} fittings; give count to change that", task.row.count));
  for (const char* column : {"bearing", "frame", "speed_rpm", "temp_c"}) {
    const CellChange* erased = change.row > 0 ? change.of(column) : nullptr;
    if (erased != nullptr && erased->after.empty() && !erased->before.empty())
      notes.push_back(
          fmt::format("the blank erases {}: is this an old file?", named_cell_text(column, erased->before, units)));
  }
}

void note_lubricant(const Subject& after, const Task& task, const RowChange& change, Time now,
                    const Knowledge& knowledge, Notes& notes) {
  constexpr Duration new_for = 60 * one_day;
  if (task.key == TaskKey{TaskKind::oil_change} && task.row.awaits_first_oil_change() &&
      task.row.installed > now - new_for)
    notes.emplace_back(first_oil_change_advice);
  const auto& bearing = task.assessment.bearing;
  if (change.of("status") != nullptr && task.row.status == Status::laid_up && task.key.kind == TaskKind::grease &&
      bearing && bearing->type == BearingType::insert)
    notes.emplace_back("SKF advises greasing an insert bearing just before it is laid up");
  const CellChange* lubricant = change.of("lubricant");
  if (lubricant == nullptr || about(task.key.kind).puts == Puts::nothing) return;
  const MixVerdict mix = check_mix(after.stored.find_row(task.key.id)->filled_with, lubricant->after, knowledge);
  if (mix.purge) notes.push_back(fmt::format("{}: {}", purge_ahead, mix.note));
}

void note_point(const Subject& after, const Task& task, const RowChange& change, Notes& notes) {
  if (!after.stored.has_own_job && !task.row.bearing.empty() && &task == &after.tasks.front()) {
    notes.emplace_back("the point has a bearing, but no row lubricates it; add a row with an empty task for that");
  }
  if (change.kind != RowChange::Kind::added || task.key.id == 0) return;
  if (after.row.status == Status::retired) {
    notes.push_back(fmt::format("{} is retired, so this task is not scheduled", quote(after.name())));
  }
  if (kept_in_own_column(after.stored, task.row.title)) {
    notes.push_back(fmt::format(
        "an older release stored this row as the point's own job, {}. That job stays too: delete it if it is not real",
        name_of(after.own_job()->key.kind)));
  }
}

}  // namespace

void add_row_notes(const Subject& after, const Task& task, const EditTerms& terms, const Knowledge& knowledge,
                   RowChange& change) {
  Notes& notes = change.warnings;
  std::ranges::copy(task.assessment.warnings, back_inserter(notes));
  note_dates(task, change, terms.zone, notes);
  const bool newly_titled = change.kind == RowChange::Kind::added || change.of("task") != nullptr;
  if (!after.lot && (newly_titled || change.of("task_kind") != nullptr)) note_title(after, task, notes);
  note_changes(task, change, knowledge.units, notes);
  note_lubricant(after, task, change, terms.now, knowledge, notes);
  note_point(after, task, change, notes);
}

}  // namespace zerk
