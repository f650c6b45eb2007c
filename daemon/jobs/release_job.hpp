#pragma once

#include "daemon/jobs/job.hpp"
#include "daemon/planning/plan.hpp"

namespace zerk {

/// Where `release_on` is set: releases the coming week on that day, and from then on whatever joins it.
class ReleaseJob final : public Job {
 public:
  bool run(WriteTx& tx, Turn& turn, const Deadline& deadline) override;
  void start_over() override;
  bool set_aside(std::string_view cause) override;

 private:
  /// Its visits are those that are still to be released.
  std::optional<DayPlan> plan_;
  Time looked_at_ = earliest;
  std::optional<Day> until_;
  std::set<SubjectId> failed_;
};

}  // namespace zerk
