#pragma once

#include <vector>

#include "scheduler/orders/booking.hpp"

namespace zerk {

struct PlannedOrder {
  OrderId id = 0;
  Priority priority = Priority::normal;
  std::string assignee;
  std::optional<Day> planned;
  std::string work_order;
};

/// No bearing is replaced while it turns, whatever the row says of its lubrication.
constexpr bool needs_stop(TaskKind task, MachineState state) {
  return state == MachineState::stopped || task == TaskKind::replace;
}

/// A job that lies ahead, with what planning needs of its point.
struct PlannedJob {
  SubjectId subject = 0;
  std::string asset, point, description, area, route;
  std::optional<double> route_order;
  std::string crew, lubricant, bearing, bearing_key;
  std::optional<double> quantity_g, oil_l;

  TaskKind task = TaskKind::grease;
  Time due = latest;
  /// The end of a deferral, or of the quiet time after a skip.
  Time not_before = earliest;
  /// How often it comes round, by the calendar. Empty for work that is done once, such as an inspection.
  std::optional<double> cycle_h;
  std::optional<PlannedOrder> order;
  TaskId task_id = 0;
  std::string title;
  int count = 1;
  double minutes = 0;
  bool lacks_bearing = false, lacks_speed = false;
  /// An inspection of its point is open, and not deferred.
  bool awaits_inspection = false;
  /// When it was last done; `earliest` where that is not known.
  Time since = earliest;
  bool minutes_assumed = true;
  bool needs_stop = false, needs_running = false;
  /// It needs a stop, and readings show that its machine is making one.
  bool stopped_now = false;
  std::vector<Booking> bookings;

  TaskKey key() const { return {task, task_id}; }
  /// For all its fittings together.
  double grease_g() const { return takes_grease() ? quantity_g.value_or(0) * count : 0; }

  Time planned() const { return std::max(due, not_before); }
  const std::string& place() const { return route.empty() ? area : route; }
  bool takes_grease() const { return about(task).puts == Puts::grease; }
  bool lubricates() const { return takes_grease() || is_oil_work(task); }

  /// How often it is done from now until `end`. Work that is overdue is done now, and comes round from there.
  std::int64_t times_before(Time end, Time now) const;
};

/// How much of each job is read. A large plant has tens of thousands, and a sum needs little of each.
enum class JobDetail : std::uint8_t {
  /// Its dates, crew and minutes.
  labour,
  /// Its dates, and what it uses. Jobs that use nothing are left out.
  supplies,
  /// All that gives it a day and a round.
  days,
  /// That, and the texts that people read.
  whole,
};

struct JobChoice {
  Time due_by = latest;
  /// Also those that are due later, but have an order already.
  bool with_all_orders = false;
  /// Also those that are due later, but need their machine stopped.
  bool with_stopped_work = false;
  bool only_stopped_work = false;
  std::optional<std::string> crew, place;
  /// Where it is given, `awaits_inspection`, `stopped_now` and `bookings` are filled in as of then.
  std::optional<Time> as_of;
  /// Leaves out the jobs that have no order, no booking, no machine that is stopped at `as_of`, and more than this
  /// share of their interval left then.
  std::optional<double> most_life_left;
  JobDetail detail = JobDetail::whole;
};

}  // namespace zerk
