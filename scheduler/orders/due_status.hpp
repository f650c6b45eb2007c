#pragma once

#include "scheduler/life/forecast.hpp"
#include "scheduler/orders/order.hpp"

namespace zerk {

/// Where one job of one subject stands: a row of the schedule.
struct DueStatus {
  SubjectId subject = 0;
  TaskKind task = TaskKind::grease;
  Forecast forecast;
  double run_hours = 0;
  double measured = 0;
  double interval_h = 0;  ///< At the register's duty.
  /// Empty where the last service is not known.
  std::optional<Time> since;
  /// The subject whose life sets the date: another than this one only in a shared sump.
  SubjectId set_by = 0;
  /// As an order's.
  std::string scope;
  std::optional<double> quantity_g;
  std::optional<double> strokes;
};

}  // namespace zerk
