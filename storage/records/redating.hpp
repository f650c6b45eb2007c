#pragma once
// Moves back what was dated while the clock was ahead.

#include "storage/db/database.hpp"

namespace zerk {

/// Times later than `after` move back by `by`, and at least to `after`.
struct Redating {
  Time after;
  Duration by;

  Time operator()(Time time) const { return time > after ? std::min(after, time - by) : time; }
};

/// All but the readings and the watches. The daily sums from `jumped_from` on are dropped, to be made again.
void redate_records(Database& db, const Redating& redating, Time jumped_from);

}  // namespace zerk
