#pragma once
// A subject is whatever has tasks: a point of the register, or a lot in store.

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "scheduler/methods/assess.hpp"
#include "scheduler/methods/mounting.hpp"
#include "scheduler/orders/due_status.hpp"
#include "scheduler/orders/order.hpp"
#include "scheduler/register/columns.hpp"

namespace zerk {

enum class SubjectKind : std::uint8_t { point, lot };
constexpr auto names_of(SubjectKind) { return words("point", "lot"); }

Columns columns_of(SubjectKind kind);

/// What a cell held before a dated edit.
struct EarlierValue {
  Time until;
  std::string column, value;

  bool operator==(const EarlierValue&) const = default;
};

/// A row's places in the round that follows an upgrade, for work that the upgrade made overdue.
struct CatchUp {
  Time upgraded;
  /// `earliest` for work that has no place in it.
  Time due = earliest, fatigue_due = earliest;

  bool operator==(const CatchUp&) const = default;
};

/// One row as the planner gave it, with what zerk remembers of it.
struct StoredRow {
  TaskId id = 0;
  Cells cells;
  /// Oldest first.
  std::vector<EarlierValue> earlier;
  Time added;
  /// Its place in the first round, where its last service is not known.
  std::optional<Time> first_due;
  /// The lubricant that the row named before a planner first changed it.
  std::string filled_with;
  std::optional<CatchUp> catch_up;

  Cells cells_at(Time time) const;
  bool operator==(const StoredRow&) const = default;
};

/// The facts about a subject. Everything else follows from these, its readings and the work done.
struct StoredSubject {
  SubjectId id = 0;
  SubjectKind kind = SubjectKind::point;
  /// The point itself, with its own job: the lubrication that the makers' methods apply to.
  StoredRow row;
  /// The rows of its other tasks. They hold no cell that the point's rows share.
  std::vector<StoredRow> tasks;
  /// False for a point that has only other tasks, such as a belt whose tension is checked.
  bool has_own_job = true;
  /// Taken from a lot since its quantity was last given.
  double issued = 0;
  Time rolled_up_until = earliest;
  /// The ids of what its cells name; 0 for none. A lot has an entity of its own in place of an asset.
  EntityId asset = 0, sump = 0, store = 0;

  /// The row with that id, where 0 is the point's own. Null where there is none.
  const StoredRow* find_row(TaskId task) const;
  StoredRow* find_row(TaskId task) { return const_cast<StoredRow*>(std::as_const(*this).find_row(task)); }
  /// For a lot, its name.
  std::string_view asset_name() const { return cell(row.cells, kind == SubjectKind::lot ? "lot" : "asset"); }
  std::string_view point_name() const { return kind == SubjectKind::lot ? default_point : cell(row.cells, "point"); }
  /// "P-401 DE", or the name alone for a lot or a main point.
  std::string name() const;
  /// When any of its rows changed by a dated edit, oldest first.
  std::vector<Time> changes() const;
};

/// The point's own row, with what only its other rows say of the place and of how it is lubricated.
Cells point_cells(const StoredSubject& stored);

/// One recurring job.
struct Task {
  TaskKey key;
  /// Its own cells, together with those that it has from its point.
  Point row;
  Assessment assessment;
  /// It is the replacement of a bearing at the end of its fatigue life.
  bool for_fatigue = false;
  bool checks_level = false;
  bool plainly_titled = false;
  /// The point's chief task of its kind: "Change oil" beside "Change oil in backstop". Only that one covers others.
  bool is_main = false;

  bool has_interval() const { return assessment.lacks.empty(); }
  std::optional<double> calendar_limit_h() const {
    return std::isinf(assessment.calendar_limit.hours) ? std::nullopt : std::optional(assessment.calendar_limit.hours);
  }
  /// Whether its interval or its base interval, given here, is time by the calendar and not running time.
  bool is_by_calendar(double hours) const;
  /// What to say where it has no date.
  std::string why_undated() const;
  /// How long an interval lasts by the calendar, at the row's usual duty.
  double usual_cycle_h() const;
};

/// A subject with all that follows from its rows. It is too large to keep in memory for a whole plant.
struct Subject {
  StoredSubject stored;
  /// The point's own row. For a lot it holds the lot's name, store, crew and tags, and its packing date as the last
  /// service.
  Point row;
  std::optional<Lot> lot;
  /// Its own job first. None where there are faults.
  std::vector<Task> tasks;
  Faults faults;
  /// The row that the faults are in.
  TaskId faulty_row = 0;

  /// Null where there is none.
  const Task* find_task(TaskKey key) const;
  /// The chief task of a kind, or the key for work of that kind that is not scheduled.
  TaskKey main_task(TaskKind kind) const;
  const Task* own_job() const { return stored.has_own_job && !tasks.empty() ? &tasks.front() : nullptr; }
  /// What is left of a lot.
  double in_stock() const { return lot ? lot->quantity - stored.issued : 0; }
  /// Empty unless the point runs in oil.
  std::string_view sump() const;
  /// The row's bearing, or of a cell that names both ends, the one at this point.
  const std::string& designation() const;
  /// Equal where a spare has a point's size. Whether it fits is for spare_differences() to say.
  std::string bearing_key() const;
  std::string name() const { return stored.name(); }
};

Subject interpret(StoredSubject stored, const Knowledge& knowledge);
/// As its rows stood at an earlier time.
Subject interpret_at(const StoredSubject& stored, Time time, const Knowledge& knowledge);

/// How to fit its bearing. Empty for a lot, and where the bearing is not known.
std::optional<PointMounting> mounting_of(const Subject& subject, const Knowledge& knowledge);

/// Why its own job has no interval. Empty where it has one.
Faults faults_of_own_job(const Subject& subject);
/// The task's assessment, with a factor for whatever else shortens its present interval.
Assessment assessment_now(const Task& task, const DueStatus& status);

/// Why the task is due when it is, or why it has no date.
std::string explanation_of(const DueStatus& status, const Task& task, Time now, const Zone& zone);

/// The job that a point has by its kind of lubrication, or else by its title or the rest of its row.
TaskKind own_kind(const Cells& cells, const Knowledge& knowledge);

}  // namespace zerk
