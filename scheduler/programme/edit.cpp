#include "scheduler/programme/edit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "scheduler/core/invariant.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/programme/cell_edits.hpp"
#include "scheduler/programme/cell_text.hpp"
#include "scheduler/programme/row_matching.hpp"
#include "scheduler/programme/row_notes.hpp"

namespace zerk {
namespace {

bool describes_job(const Cells& row) {
  return row.contains("task") || std::ranges::any_of(row, [](const auto& entry) {
           const Column* column = find_column(register_columns(), entry.first);
           return column != nullptr && !entry.second.empty() &&
                  (column->level == ColumnLevel::task || column->name == "lubrication");
         });
}

/// One try at laying some rows over a subject. It ends at the first step that finds a faulty row.
class Attempt {
 public:
  Attempt(const StoredSubject& before, const std::vector<GivenRow>& rows, const EditTerms& terms,
          const Knowledge& knowledge)
      : before_(before),
        rows_(rows),
        terms_(terms),
        knowledge_(knowledge),
        matched_(match_rows(before, rows, knowledge)) {}

  Edit run() {
    find_repeats();
    const Cells shared = shared_cells();
    if (!edit_.faults.empty()) return std::move(edit_);
    StoredSubject after = before_;
    if (before_.id == 0) after.has_own_job = false;
    for (std::size_t i = 0; i < rows_.size(); ++i) edit_.changes.push_back(lay_over(after, i, shared));
    edit_.after = interpret(std::move(after), knowledge_);
    for (const Fault& fault : edit_.after.faults) add_fault(row_at_fault(fault), fault);
    for (std::size_t i = 0; i < rows_.size(); ++i) check_dates(i);
    for (std::size_t i = 0; i < rows_.size() && edit_.faults.empty(); ++i) finish(i);
    return std::move(edit_);
  }

 private:
  bool is_lot() const { return before_.kind == SubjectKind::lot; }
  bool is_shared(std::string_view column) const { return !is_lot() && level_of(column) == ColumnLevel::point; }

  void add_fault(std::size_t index, Fault fault) {
    fault.row = rows_[index].number;
    edit_.faults.push_back(std::move(fault));
  }

  void find_repeats() {
    std::map<TaskId, std::size_t> first_rows;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const auto [first, fresh] = first_rows.emplace(matched_[i], i);
      if (fresh) continue;
      const Cells& cells = rows_[i].cells;
      const char* column = is_lot() ? "lot" : cell(cells, "task").empty() ? "asset" : "task";
      const std::string what =
          is_lot() ? "this lot" : fmt::format("this {} with the point {}", column, quote(cell(cells, "point")));
      const GivenRow& earlier = rows_[first->second];
      const auto title = cell(earlier.cells, "task");
      const bool retitled = !is_lot() && !title.empty() && title != cell(cells, "task");
      add_fault(
          i,
          {0, column, std::string(cell(cells, column)),
           fmt::format(
               "{} is in {} already{}", what, describe_row(earlier.number),
               retitled ? fmt::format(", as {}. If the two differ, use other words: case and punctuation do not count",
                                      quote(title))
                        : "")});
    }
  }

  /// What the rows together say of the point. Only an empty cell in the point's own row erases.
  Cells shared_cells() {
    Cells shared;
    std::map<std::string_view, std::size_t> stated_in;
    for (std::size_t i = 0; i < rows_.size() && edit_.faults.empty(); ++i) {
      for (const auto& [column, text] : rows_[i].cells) {
        if (!is_shared(column) || (text.empty() && matched_[i] != 0)) continue;
        std::string& known = shared[column];
        if (known.empty()) {
          known = text;
          stated_in[column] = rows_[i].number;
        } else if (!text.empty() && text != known) {
          add_fault(i,
                    {0, column, text,
                     fmt::format("{} gives {} for the same point, and its rows must agree",
                                 describe_row(stated_in[column]), quote(cell_text(column, known, knowledge_.units)))});
        }
      }
    }
    return shared;
  }

  RowChange lay_over(StoredSubject& after, std::size_t index, const Cells& shared) {
    const TaskId id = matched_[index];
    // A form, or a row with only the point's cells, may edit the point without giving it a job.
    const bool gives_own_job =
        id == 0 && !after.has_own_job && !rows_[index].task && (before_.id == 0 || describes_job(rows_[index].cells));
    const bool added = id < 0 || gives_own_job;
    if (gives_own_job) after.has_own_job = true;
    if (gives_own_job || (before_.id == 0 && index == 0)) after.row.added = terms_.now;
    if (id < 0) after.tasks.push_back({.id = id, .added = terms_.now});
    StoredRow& row = *after.find_row(id);

    Cells of_point, of_task;
    for (const auto& [column, text] : rows_[index].cells) {
      if (!is_shared(column)) of_task.emplace(column, text);
      if (const auto found = shared.find(column); found != shared.end()) of_point.insert(*found);
    }
    RowChange change{.row = rows_[index].number, .task = id};
    const auto lay = [&](StoredRow& over, const Cells& cells, bool has_past) {
      if (!has_past) {
        for (const auto& [column, text] : cells) set_cell(over.cells, column, text);
        return;
      }
      const auto changes = differences(over, cells, terms_.from.always);
      if (const auto from = change_cells(over, changes, after.kind, terms_)) change.from = from;
      change.cells.insert(change.cells.end(), changes.begin(), changes.end());
    };
    if (id == 0 && !added) {
      of_task.merge(of_point);
    } else {
      lay(after.row, of_point, before_.id != 0);
    }
    lay(row, of_task, !added);
    if (added && rows_[index].past) take_past(after, row, change.past.emplace(*rows_[index].past));
    remember_filling(row, change);
    if (is_lot() && change.of("quantity") != nullptr) after.issued = 0;
    change.kind = added                  ? RowChange::Kind::added
                  : change.cells.empty() ? RowChange::Kind::unchanged
                                         : RowChange::Kind::changed;
    change.title = cell(row.cells, "task");
    return change;
  }

  void take_past(StoredSubject& after, StoredRow& row, const RowPast& past) const {
    for (const EarlierValue& each : past.earlier) {
      if (!is_shared(each.column)) row.earlier.push_back(each);
      if (is_shared(each.column) && before_.id == 0) after.row.earlier.push_back(each);
    }
    row.added = past.added.value_or(row.added);
    row.first_due = past.first_due;
    row.catch_up = past.catch_up;
  }

  /// A new lubricant in the row is not yet in the machine. A service entered after that change was done with it.
  static void remember_filling(StoredRow& row, const RowChange& change) {
    const CellChange* service = change.of("last_service");
    if (const CellChange* lubricant = change.of("lubricant")) {
      if (row.filled_with.empty()) row.filled_with = lubricant->before;
    } else if (service != nullptr && service->before < service->after) {
      row.filled_with.clear();
    }
  }

  std::size_t row_at_fault(const Fault& fault) const {
    const bool any_row = is_shared(fault.column) || (!is_lot() && level_of(fault.column) == ColumnLevel::place);
    for (std::size_t i = 0; any_row && i < rows_.size(); ++i) {
      if (!fault.value.empty() && cell(rows_[i].cells, fault.column) == fault.value) return i;
    }
    const auto found = std::ranges::find(matched_, edit_.after.faulty_row);
    return found == matched_.end() ? 0 : found - matched_.begin();
  }

  void check_dates(std::size_t index) {
    for (const char* column : {"last_service", "installed", "packed"}) {
      const auto text = cell(rows_[index].cells, column);
      if (text.empty() || find_column(columns_of(before_.kind), column) == nullptr) continue;
      if (const auto time = parse_time(text, Zone()); time && *time > terms_.horizon) {
        add_fault(index, {0, column, std::string(text), "this date is in the future"});
      }
    }
  }

  /// A dated edit must not move the start of the task's clock.
  double cycle_when_installed_h(const Task& task) const {
    if (edit_.after.stored.changes().empty()) return task.usual_cycle_h();
    const Subject then = interpret_at(edit_.after.stored, *task.row.installed, knowledge_);
    const Task* same = then.find_task(task.key);
    return (same != nullptr && same->has_interval() ? *same : task).usual_cycle_h();
  }

  /// Gives a task whose last service is not known a place in the first round, unless its installation is recent
  /// enough to stand in.
  void plan_first_visit(const Task& task, StoredRow& stored, std::size_t index) {
    const Point& row = task.row;
    if (row.last_service || row.next_due || row.status == Status::retired || !task.has_interval()) return;
    const double cycle_h = task.usual_cycle_h();
    if (row.installed && (task.key.kind == TaskKind::replace ||
                          in_hours(stored.added - *row.installed) < cycle_when_installed_h(task))) {
      stored.first_due.reset();
    } else if (!stored.first_due) {
      // A task that has waited for its interval starts now.
      stored.added = terms_.now;
      stored.first_due = rows_[index].first_due.value_or(
          std::chrono::floor<std::chrono::seconds>(terms_.now + from_hours(std::min(24.0, cycle_h))));
      if (task.key.id == matched_[index]) edit_.changes[index].newcomer = {row.criticality, cycle_h};
    }
  }

  void finish(std::size_t index) {
    Subject& after = edit_.after;
    RowChange& change = edit_.changes[index];
    change.asset = after.stored.asset_name();
    change.point = after.stored.point_name();
    if (const CellChange* status = change.of("status");
        status != nullptr && status->before == name_of(Status::retired)) {
      change.warnings.push_back(fmt::format(
          "{} was retired, and this row brings it back into use: is this an old file?", quote(after.name())));
    }
    for (const Task& task : after.tasks) {
      const bool given = task.key.id == change.task;
      // A row can also supply what the point's own job lacked.
      if (task.for_fatigue || (!given && (task.key.id != 0 || std::ranges::count(matched_, 0) > 0))) continue;
      if (given) change.undated = !task.has_interval() && !task.row.next_due && task.row.status != Status::retired;
      if (change.kind == RowChange::Kind::unchanged && !edit_.changes_something()) continue;
      StoredRow& stored = *after.stored.find_row(task.key.id);
      plan_first_visit(task, stored, index);
      // A new date for a task with no interval counts, although the task may have been done before.
      if (given && !task.has_interval() && change.of("next_due") != nullptr) stored.added = terms_.now;
      if (given && change.kind != RowChange::Kind::unchanged) add_row_notes(after, task, terms_, knowledge_, change);
    }
  }

  const StoredSubject& before_;
  const std::vector<GivenRow>& rows_;
  const EditTerms& terms_;
  const Knowledge& knowledge_;
  std::vector<TaskId> matched_;
  Edit edit_;
};

}  // namespace

Result<EditFrom> parse_edit_from(std::string_view text, Time now, const Zone& zone) {
  if (text.empty()) return EditFrom{};
  if (text == "always") return EditFrom{.always = true};
  if (text == "now") return EditFrom{now};
  const auto time = parse_time(text, zone);
  if (!time) return refuse("{}; or give now, or always", time.error().message);
  if (*time > now + clock_tolerance) {
    return refuse("{} is in the future; make the edit once the change has happened", zone.date_time(*time));
  }
  return EditFrom{std::min(*time, now)};
}

const CellChange* RowChange::of(std::string_view column) const {
  const auto found = std::ranges::find(cells, column, &CellChange::column);
  return found == cells.end() ? nullptr : &*found;
}

bool Edit::changes_something() const {
  return std::ranges::any_of(changes, [](const RowChange& each) { return each.kind != RowChange::Kind::unchanged; });
}

Edit apply_rows(const StoredSubject& before, std::vector<GivenRow> rows, const EditTerms& terms,
                const Knowledge& knowledge) {
  Faults faults;
  while (!rows.empty()) {
    Edit edit = Attempt(before, rows, terms, knowledge).run();
    if (edit.faults.empty()) {
      edit.faults = std::move(faults);
      return edit;
    }
    const auto left_out = std::erase_if(
        rows, [&](const GivenRow& row) { return std::ranges::count(edit.faults, row.number, &Fault::row) > 0; });
    ZERK_ASSERT(left_out > 0);
    faults.insert(faults.end(), edit.faults.begin(), edit.faults.end());
  }
  return {.faults = std::move(faults)};
}

std::string describe(const CellChange& change, Units units) {
  const auto& [column, before, after] = change;
  return fmt::format("{}: {} → {}", column_text(column, units), quote(cell_text(column, before, units)),
                     quote(cell_text(column, after, units)));
}

std::string describe(const RowChange& change, const Zone& zone, Units units) {
  std::vector<std::string> parts;
  if (change.task != 0) parts.push_back("task " + quote(change.title));
  for (const CellChange& each : change.cells) parts.push_back(describe(each, units));
  if (change.from) parts.push_back("from " + zone.date_time(*change.from));
  return join(parts, "; ");
}

}  // namespace zerk
