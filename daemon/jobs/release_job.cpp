#include "daemon/jobs/release_job.hpp"

#include <spdlog/spdlog.h>

#include "daemon/planning/release.hpp"

namespace zerk {

bool ReleaseJob::run(WriteTx& tx, Turn& turn, const Deadline& deadline) {
  constexpr Duration between_looks = std::chrono::minutes(10);
  const auto until = tx.rules().calendar.released_until(tx.rules().zone.to_local(turn.now));
  if (turn.catching_up || !until) return false;
  if (until != until_ || std::chrono::abs(turn.now - looked_at_) >= between_looks) {
    until_ = until;
    looked_at_ = turn.now;
    const PlanningFacts facts = planning_facts(tx.db(), tx.rules(), turn.now);
    plan_.emplace(plan_for(tx.db(), facts, {facts.today, *until}));
    std::erase_if(plan_->visits,
                  [&](const Visit& visit) { return visit.is_released() || failed_.contains(visit.job->subject); });
  }
  if (!plan_) return false;
  for (Released counts; !plan_->visits.empty(); plan_->visits.pop_back()) {
    if (deadline.passed()) return true;
    release_visit(tx, plan_->visits.back(), {}, {std::string(by_zerk), turn.now}, counts);
  }
  plan_.reset();
  return false;
}

void ReleaseJob::start_over() {
  if (plan_) until_.reset();
  plan_.reset();
}

bool ReleaseJob::set_aside(std::string_view cause) {
  if (!plan_ || plan_->visits.empty()) return false;
  const SubjectId id = plan_->visits.back().job->subject;
  spdlog::critical("the work of the point or lot with the id {} is not released, after a fault in zerk: {}", id, cause);
  failed_.insert(id);
  return true;
}

}  // namespace zerk
