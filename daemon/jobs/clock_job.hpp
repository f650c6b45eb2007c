#pragma once

#include "daemon/jobs/job.hpp"

namespace zerk {

/// Notices when the time of day jumps, also between two runs. When a jump ahead is put right, it moves back what was
/// dated meanwhile. It must be the first job of a turn.
class ClockJob final : public Job {
 public:
  bool run(WriteTx& tx, Turn& turn, const Deadline& deadline) override;
  void committed(const Database& /*db*/) override { last_turn_ = this_turn_; }

 private:
  std::optional<Time> last_turn_;
  Time this_turn_;
};

}  // namespace zerk
