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

  bool operator==(const Briefing&) const = default;
};

/// Why an order was raised. Only one that came from the schedule follows the forecast.
enum class Cause : std::uint8_t { schedule, condition, report, sample };
constexpr auto names_of(Cause) { return words("schedule", "condition", "report", "sample"); }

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
  /// After a skip or a cancellation, no new order is raised before this.
  std::optional<Time> quiet_until;
  /// The `overdue` event has gone out. It is sent once, and once more after each deferral.
  bool lateness_told = false;
  /// It was cancelled because this bigger work included it.
  std::optional<std::int64_t> covered_by;

  TaskKey key() const { return {task, task_id}; }
  bool is_open() const { return status < OrderStatus::completed; }
  bool overdue(Time now) const { return is_open() && now > std::max(due, deferred_until.value_or(due)); }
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
  /// The share of a normal interval that the next may last.
  double allowance = 1;
  /// The lot that a spare was drawn from.
  std::optional<SubjectId> lot;
  /// Work on a shared sump is recorded for each member; all but the first lead back to that one.
  std::optional<std::int64_t> copy_of;
  /// Against the plan; empty where there was none to compare with.
  std::optional<bool> on_time, right_lubricant, right_amount;
  TaskId task_id = 0;
  std::string title;
  /// How many fittings got `quantity_g` each.
  int count = 1;

  TaskKey key() const { return {task, task_id}; }
};

/// One line of the audit trail.
struct Event {
  std::int64_t id = 0;
  Time at;
  SubjectId subject = 0;
  std::optional<OrderId> order;
  /// Of an order: raised, updated, moved (to another crew), overdue, assigned, started, deferred, completed, skipped,
  /// cancelled, reopened. Of a row: added, changed, renamed, merged, deleted, serviced, undone, lab_result, reported,
  /// issued, returned, alarm, cleared, sensor_fault, adopted, unadopted, filled, nameplate.
  std::string action;
  std::string by;
  std::string detail;
};

}  // namespace zerk
