#pragma once
// Moves back what was dated while the clock was ahead.

#include <algorithm>

#include "storage/db/database.hpp"

namespace zerk {

/// Times later than `into` move back by `by`, and always land within it.
struct Redating {
  Span into;
  Duration by;

  Time operator()(Time time) const { return time > into.to ? std::clamp(time - by, into.from, into.to) : time; }
};

/// All but the readings and the watches. The daily sums from `jumped_from` on are dropped, to be made again.
void redate_records(Database& db, const Redating& redating, Time jumped_from);

}  // namespace zerk
