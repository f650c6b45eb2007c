#pragma once

#include <optional>

#include "scheduler/life/forecast.hpp"
#include "scheduler/orders/order.hpp"

namespace zerk {

/// Where one task stands: a row of the schedule.
struct DueStatus {
  SubjectId subject = 0;
  TaskKind task = TaskKind::grease;
  TaskId task_id = 0;
  Forecast forecast;
  double run_hours = 0;
  double measured = 0;
  /// At the register's duty. Empty for a task that has none.
  std::optional<double> interval_h;
  /// Empty where the last service is not known.
  std::optional<Time> since;
  std::optional<double> quantity_g;
  std::optional<double> strokes;
  /// What the last service took off this one interval. It is counted in `interval_h` and in the forecast.
  Allowance allowance;

  /// How long the intervals after this one last, by the calendar.
  double usual_cycle_h() const { return forecast.cycle_h / allowance.share(); }
  TaskKey key() const { return {task, task_id}; }
};

}  // namespace zerk
