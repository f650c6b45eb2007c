#pragma once
// zerk's intervals against the plant's present calendar.

#include "scheduler/planning/job.hpp"

namespace zerk {

enum class Verdict : std::uint8_t { starved, right, overgreased };
constexpr auto names_of(Verdict) { return words("starved", "right", "overgreased"); }

/// With `offered`, the plant's interval holds a longer one of zerk's back.
enum class Adoption : std::uint8_t { none, offered, adopted };
constexpr auto names_of(Adoption) { return words("none", "offered", "adopted"); }

/// Our own choice: the methods differ among themselves by more, so a smaller gap says nothing.
inline constexpr double same_interval_within = 1.25;

/// A job, with the intervals that can be compared for it.
struct ComparedJob : PlannedJob {
  std::optional<double> current_interval_days;
  /// The row's own interval, and the method's without that limit. Both are by the calendar, at the usual duty.
  std::optional<double> own_days, method_days;
  bool adopted = false;
};

struct YearlyWork {
  double jobs = 0;
  double kg = 0;

  void operator+=(YearlyWork more) {
    jobs += more.jobs;
    kg += more.kg;
  }
};

struct Compared {
  Verdict verdict = Verdict::right;
  double interval_days = 0;
  double ratio = 1;  ///< Today's interval over zerk's.
  /// The register has one dose, so both take that.
  YearlyWork today, planned;
  double current_days = 0;
  Adoption adoption = Adoption::none;
};

/// Empty unless the job is a point's lubrication, and its row has `current_interval_days`, or else has both an interval
/// of its own and a computed one.
std::optional<Compared> compare_with_today(const ComparedJob& job);

}  // namespace zerk
