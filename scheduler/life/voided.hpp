#pragma once

#include "scheduler/core/reading.hpp"

namespace zerk {

/// A stretch of one signal's readings that a planner has set aside.
struct Voided {
  Signal signal = Signal::temp;
  /// The times of the readings, both ends included.
  Time from, to;
  /// The days before this were rolled up already, so their summaries still hold those readings.
  Time summed_until = earliest;

  bool holds(Signal of, Time time) const { return of == signal && from <= time && time <= to; }
};

}  // namespace zerk
