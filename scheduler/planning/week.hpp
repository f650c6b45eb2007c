// A week's visits, added up by round and by crew.
#pragma once

#include <array>
#include <map>
#include <set>

#include "scheduler/planning/rounds.hpp"

namespace zerk {

struct Labour {
  std::int64_t jobs = 0;
  double minutes = 0;

  Labour& operator+=(const Labour& more) {
    jobs += more.jobs;
    minutes += more.minutes;
    return *this;
  }
};

struct WeekRound {
  Labour labour;
  std::int64_t assumed = 0, unreleased = 0, repeats = 0, late = 0, unassigned = 0;
  std::set<std::string> assignees;
  /// The highest of its orders'.
  std::optional<Priority> priority;
};

struct CrewWeek {
  /// Monday first.
  std::array<Labour, 7> to_do, done;
  std::int64_t unreleased = 0, unassigned = 0;
};

struct WeekSums {
  std::map<RoundKey, WeekRound> rounds;
  std::map<std::string, CrewWeek> crews;
};

inline RoundKey round_of(const Visit& visit) { return round_of(*visit.job, visit.day); }

/// The visits all lie in one week. What was done is the caller's to add.
WeekSums sum_week(std::span<const Visit> visits, const PlanningFacts& facts);

}  // namespace zerk
