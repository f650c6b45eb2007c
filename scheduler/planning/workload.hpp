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

  void add(PlannedJob job);

  /// When each week begins, and then when the last one ends.
  const std::vector<Time>& mondays() const { return mondays_; }
  struct Week {
    std::int64_t jobs = 0;
    double hours = 0;
  };
  const std::map<std::string, std::vector<Week>>& by_crew() const { return by_crew_; }

 private:
  /// What the site's clock shows. Repeats are counted in it, so that a weekly job stays on its weekday all year.
  Time on_site_clock(Time time) const { return Time(zone_.to_local(time).time_since_epoch()); }

  Zone zone_;
  Time now_;
  std::vector<Time> site_mondays_;
  std::vector<Time> mondays_;
  std::map<std::string, std::vector<Week>> by_crew_;
};

}  // namespace zerk
