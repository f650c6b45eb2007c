#pragma once

#include "daemon/state/unit_of_work.hpp"
#include "storage/lists/gaps.hpp"

namespace zerk {

struct ScheduleView {
  Time at;
  bool json = false;
  /// Only these assets or lots, each with its reasoning; all where it is empty.
  std::vector<std::string> assets;
};

/// Works out every row afresh, and prints them soonest first.
void print_schedule(const ReadTx& tx, const ScheduleView& view);

/// The stored schedule against what the plant does today.
void print_comparison(const ReadTx& tx, bool as_json);

/// In a few sentences on one line.
std::string describe(const GapCounts& gaps);

}  // namespace zerk
