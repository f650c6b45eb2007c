#pragma once

#include <atomic>
#include <memory>

#include "daemon/jobs/job.hpp"
#include "daemon/serve/links.hpp"

namespace zerk {

/// Keeps a retained schedule row on the broker for each point, for operators' screens.
class StatePublisher final : public Job {
 public:
  /// `settings` is the loop's, and changes at a reload.
  StatePublisher(Links& links, const std::shared_ptr<const Settings>& settings) : links_(links), settings_(settings) {}

  bool run(WriteTx& tx, Turn& turn, const Deadline& deadline) override;

 private:
  Links& links_;
  const std::shared_ptr<const Settings>& settings_;
  std::shared_ptr<std::atomic<int>> in_flight_ = std::make_shared<std::atomic<int>>(0);
};

}  // namespace zerk
