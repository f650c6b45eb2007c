#pragma once

#include <map>
#include <vector>

#include "scheduler/core/zone.hpp"
#include "scheduler/planning/job.hpp"

namespace zerk {

/// Jobs by crew and week, repeats included. Weeks begin on Monday by the site's clock, and the first is the present
/// one.
class Workload {
 public:
  Workload(Time now, int weeks, const Zone& zone);

  void add(const PlannedJob& job);

  /// When each week begins, and then when the last one ends.
  const std::vector<Time>& mondays() const { return mondays_; }
  /// A count for each week.
  const std::map<std::string, std::vector<std::int64_t>>& by_crew() const { return by_crew_; }

 private:
  Time now_;
  std::vector<Time> mondays_;
  std::map<std::string, std::vector<std::int64_t>> by_crew_;
};

}  // namespace zerk
