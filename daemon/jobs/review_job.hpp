#pragma once

#include <set>

#include "daemon/jobs/job.hpp"

namespace zerk {

/// Reviews subjects at a pace that leaves the cores and the disk to intake. Those with new readings are looked at in
/// rounds, in memory. A review, which writes, follows at once where an order is called for, and otherwise as far as an
/// allowance goes.
class ReviewJob final : public Job {
 public:
  explicit ReviewJob(const Clock& clock)
      : since_run_(clock), since_round_(clock), round_(clock), since_late_batch_(clock), since_late_reviews_(clock) {}

  bool run(WriteTx& tx, Turn& turn, const Deadline& deadline) override;
  bool set_aside(std::string_view cause) override;

  /// Whether any subject waits, even one that is being held back for the moment.
  bool waiting() const { return waiting_; }
  /// Subjects that are left out after a fault.
  std::size_t failed() const { return failed_.size(); }

 private:
  void plan(WriteTx& tx, Time now);
  void release_late(Agenda& agenda);
  void look_at_readings(WriteTx& tx, Time now, const Deadline& deadline);
  bool review_next(WriteTx& tx, Time now);

  Stopwatch since_run_;
  Time swept_ = earliest;
  double allowance_ = 0;
  bool waiting_ = true;

  std::size_t round_left_ = 0;
  Tick::duration round_cost_{};
  Stopwatch since_round_, round_;

  std::int64_t late_batches_ = 0;
  Stopwatch since_late_batch_, since_late_reviews_;

  bool stored_first_ = false;
  std::optional<SubjectId> current_;
  std::set<SubjectId> failed_;
};

}  // namespace zerk
