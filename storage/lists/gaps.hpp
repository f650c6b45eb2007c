#pragma once
// What stands between the plant's calendar and computed intervals.

#include "storage/lists/stored_lists.hpp"

namespace zerk {

/// Active points that lack something, the most valuable first.
extern const StoredList gap_list;

/// Counts of active points.
struct GapCounts {
  std::int64_t computed = 0, own_interval = 0, none = 0;
  /// Those of `own_interval` that no method applies to.
  std::int64_t by_choice = 0;
  std::int64_t lacks_bearing = 0, lacks_speed = 0, lacks_temperature = 0, lacks_sensor = 0;
};
GapCounts count_gaps(const Database& db);

}  // namespace zerk
