#pragma once
// What the reports on the whole plant are worked out from.

#include <functional>
#include <vector>

#include "scheduler/methods/lubricant.hpp"
#include "scheduler/planning/comparison.hpp"
#include "storage/db/database.hpp"

namespace zerk {

struct StockedLot {
  SubjectId id = 0;
  std::string lot, bearing, bearing_key, store;
  double quantity = 0;
  std::optional<Time> packed;
  double used = 0;
  Time expires;
  std::optional<OrderId> order;
};
/// Those with stock left, oldest first.
std::vector<StockedLot> stocked_lots(const Database& db);
std::vector<SubjectId> all_lots(const Database& db);

struct Compliance {
  /// Services that had a plan to compare with.
  std::int64_t done = 0, on_time = 0, right_lubricant = 0, right_amount = 0;
  /// Those whose plan named a lubricant, or gave an amount.
  std::int64_t with_lubricant = 0, with_amount = 0;
  std::int64_t skipped = 0;
  /// Work that is past its date and still not done, unless it is deferred.
  std::int64_t missed = 0;
  std::int64_t questioned = 0;
};
/// The period ends now.
Compliance compliance_in(const Database& db, Span period);

struct WorkAhead {
  std::int64_t urgent_orders = 0;
  std::int64_t jobs_due = 0;
  std::int64_t lots_expiring = 0;
  /// Tasks that have no date.
  std::int64_t undated = 0;
  std::int64_t put_off = 0;
};
/// `jobs_due` begins now.
WorkAhead count_work_ahead(const Database& db, Span jobs_due, Time lots_expire_by);

/// Each sorted, and without the empty name.
struct NamesInUse {
  std::vector<std::string> areas, routes, crews, assignees, stores, lubricants;
};
NamesInUse names_in_use(const Database& db);

/// The jobs that may have two intervals to compare. Each has only its names, its dose and its intervals.
void visit_compared_jobs(const Database& db, const std::function<void(const ComparedJob&)>& visit);

struct LubricantUse {
  std::string name;
  std::int64_t points = 0;
  /// Where the work that it is used for tells.
  std::optional<LubricantKind> kind;
};
std::vector<LubricantUse> lubricants_in_use(const Database& db);
bool is_crew(const Database& db, std::string_view crew);

}  // namespace zerk
