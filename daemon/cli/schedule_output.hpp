#pragma once

#include "daemon/plant/plant.hpp"

namespace zerk {

struct ScheduleView {
  Time at;
  bool json = false;
  /// Only these assets or lots, each with its reasoning; all where it is empty.
  std::vector<std::string> assets;
};

/// Works out every row afresh, and prints them soonest first. Inside a read or a write.
void print_schedule(Plant& plant, const ScheduleView& view);

/// The stored schedule against what the plant does today.
void print_comparison(Database& db, bool as_json);

}  // namespace zerk
