#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "scheduler/core/task.hpp"
#include "scheduler/core/time.hpp"
#include "scheduler/register/point.hpp"

namespace zerk {

/// Points and lots share one range of ids.
using SubjectId = std::int64_t;
/// So do assets, sumps and stores.
using EntityId = std::int64_t;
using OrderId = std::int64_t;

enum class OrderStatus : std::uint8_t { open, assigned, started, deferred, completed, skipped, cancelled };
constexpr auto names_of(OrderStatus) {
  return words("open", "assigned", "started", "deferred", "completed", "skipped", "cancelled");
}

enum class Priority : std::uint8_t { urgent, high, normal, low };
constexpr auto names_of(Priority) { return words("urgent", "high", "normal", "low"); }

/// What an order tells a technician. It follows the row while the order is open, and is history once it is closed.
struct Briefing {
  std::string asset;
  std::string point;
  std::string description;
  std::string area;
  std::string route;
  std::string crew;
  Priority priority = Priority::normal;
  std::optional<double> quantity_g;
  std::optional<double> strokes;
  std::string lubricant;
  std::string reason;
  std::string instructions;
  std::string title;
  int count = 1;
  double minutes = 0;
  MachineState machine_state = MachineState::any;
  /// The row gives no minutes, so they are the usual ones for the kind of task.
  bool minutes_assumed = true;
  std::optional<double> oil_l;
  /// Why the old lubricant must be purged; empty where it need not be.
  std::string purge;
  /// The inspection that must be done before any grease is added.
  std::optional<OrderId> held_by;
  /// The hold, or trouble that is known and holds nothing. The instructions begin with it.
  std::string caution;
  std::string external_id;

  bool operator==(const Briefing&) const = default;
};

/// What calls for an order: the schedule, a Need, or a planner who wants something done once.
enum class Cause : std::uint8_t { schedule, condition, report, sample, finding, work, standstill, one_off };
constexpr auto names_of(Cause) {
  return words("schedule", "condition", "report", "sample", "finding", "work", "standstill", "one_off");
}

struct Order {
  OrderId id = 0;
  SubjectId subject = 0;
  /// The sump or store whose members share this order; 0 where it is one subject's alone.
  EntityId scope = 0;
  TaskKind task = TaskKind::grease;
  TaskId task_id = 0;
  Cause cause = Cause::schedule;
  Briefing briefing;

  OrderStatus status = OrderStatus::open;
  std::string assignee;
  Time raised;
  Time due;
  std::optional<Time> deferred_until;

  std::optional<Time> closed;  ///< For a completed order, when the work was done.
  std::string closed_by;
  std::string note;
  /// After a skip or a cancellation, no new order is raised before this. It is emptied when that wait is over.
  std::optional<Time> quiet_until;
  /// The `overdue` event has gone out. It is sent once, and once more after each deferral.
  bool lateness_told = false;
  /// It was cancelled because this bigger work included it.
  std::optional<std::int64_t> covered_by;
  /// The share of life that was used when the schedule raised it.
  std::optional<double> used_when_raised;
  /// A deferral, or the wait after a skip, ends early once this share is used.
  std::optional<double> put_off_to_used;
  /// When its priority last rose, or worse news came.
  std::optional<Time> escalated;
  /// What is questioned in the record that completed it.
  std::string warning;
  /// The day for which it is released.
  std::optional<Day> planned;
  /// It was released as falling due by then, so a correction that leaves it so does not withdraw it.
  std::optional<Time> released_until;
  /// The number under which its round went to another system.
  std::string work_order;

  TaskKey key() const { return {task, task_id}; }
  bool is_open() const { return status < OrderStatus::completed; }
  OrderStatus status_when_open() const { return assignee.empty() ? OrderStatus::open : OrderStatus::assigned; }
  bool overdue(Time now) const { return is_open() && now > std::max(due, deferred_until.value_or(due)); }
  /// When the work is wanted again. Empty where it is not put off.
  std::optional<Time> put_off_until(Time now) const {
    if (is_open()) return deferred_until > now ? deferred_until : std::nullopt;
    return status != OrderStatus::completed ? quiet_until : std::nullopt;
  }
};

/// Each one-off order has a negative task id of its own, since it is for none of its point's tasks.
constexpr bool is_one_off(TaskKey task) { return task.id < 0; }

enum class LabResult : std::uint8_t { pass, fail };
constexpr auto names_of(LabResult) { return words("pass", "fail"); }

/// The share of a normal interval that the next may last, by its causes.
struct Allowance {
  double mixing = 1;
  double dose = 1;

  double share() const { return mixing * dose; }
};

/// Work that was done.
struct Service {
  std::int64_t id = 0;
  SubjectId subject = 0;
  TaskKind task = TaskKind::grease;
  Time at;
  std::optional<OrderId> order;
  std::string by;
  std::optional<double> quantity_g;
  std::string lubricant;
  std::string note;
  Allowance allowance;
  /// Work on a shared sump is recorded for each member; all but the first lead back to that one.
  std::optional<std::int64_t> copy_of;
  /// Against the plan; empty where there was none to compare with.
  std::optional<bool> on_time, right_lubricant, right_amount;
  TaskId task_id = 0;
  std::string title;
  /// How many fittings got `quantity_g` each.
  int count = 1;
  std::optional<double> strokes, oil_l;
  std::string finding;
  /// What is questioned in it.
  std::string warning;
  /// It was entered long after it was done, so it is held against no plan and draws no spare.
  bool history = false;
  /// Too little went in for the job to count as done.
  bool partial = false;
  std::optional<LabResult> lab_result;
  /// As recorded, or else as planned.
  double minutes = 0;
  std::string crew;

  TaskKey key() const { return {task, task_id}; }
};

/// One line of the audit trail.
struct Event {
  std::int64_t id = 0;
  Time at;
  SubjectId subject = 0;
  std::optional<OrderId> order;
  /// Of an order: raised, updated, moved (to another crew), escalated, overdue, assigned, started, deferred, resumed,
  /// released, planned, completed, skipped, cancelled, reopened. Of a row: added, changed, renamed, merged, deleted,
  /// serviced, undone, lab_result, reported, issued, returned, alarm, cleared, sensor_fault, voided, unvoided, adopted,
  /// unadopted, filled, nameplate, upgraded, read, photo_removed.
  std::string action;
  std::string by;
  std::string detail;
};

}  // namespace zerk
