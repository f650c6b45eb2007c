#pragma once

#include "scheduler/methods/assess.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {

/// A point or a lot with all that follows from its row. It is too large to keep: see Tracked.
struct Subject {
  StoredSubject stored;
  /// One of the two, unless a cell is faulty.
  std::optional<Point> point;
  std::optional<Lot> lot;
  /// Empty where there are faults.
  std::optional<Assessment> assessment;
  Faults faults;
  Listing listing;

  /// What is left of a lot.
  double in_stock() const { return lot ? lot->quantity - stored.state.issued : 0; }
  /// "P-401 DE", or the name alone for a lot or a main point.
  std::string name() const;
};

Subject interpret(StoredSubject stored, const Knowledge& knowledge);

/// How long an interval lasts by the calendar, at the row's usual duty.
double usual_cycle_h(const Subject& subject);

}  // namespace zerk
