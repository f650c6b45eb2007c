// A week's answers, which the command line prints too.
#pragma once

#include "daemon/api/lists.hpp"
#include "daemon/planning/release.hpp"

namespace zerk {

struct WeekAnswer {
  std::vector<ListRow> rounds;
  /// The days, the crews and the warnings.
  json::object beside;
};

ListFields week_round_fields();
WeekAnswer week_answer(const Database& db, const SiteRules& rules, const PlanningFacts& facts, Days week);

ListFields visit_fields();
/// By day and round, and then in walking order.
std::vector<ListRow> visit_rows(std::vector<Visit> visits, const PlanningFacts& facts);
/// Tells a job from all others; its repeats have it too.
std::string job_id(const PlannedJob& job);

json::object released_json(const Released& counts);

}  // namespace zerk
