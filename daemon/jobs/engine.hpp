#pragma once

#include <functional>

#include "daemon/jobs/job.hpp"
#include "daemon/state/transactor.hpp"

namespace zerk {

/// Runs a list of jobs, most important first. Each turn is one short transaction.
class Engine {
 public:
  struct Entry {
    Job* job;
    /// The longest that it runs in a turn.
    Duration slice;
  };

  /// `awaited` says whether a page is waiting for the turn to end.
  Engine(Transactor& site, const Clock& clock, std::vector<Entry> jobs, std::function<bool()> awaited = {})
      : site_(site), clock_(clock), jobs_(std::move(jobs)), awaited_(std::move(awaited)) {}

  /// Returns whether more work is waiting. Throws StorageError, after which it may be tried again.
  bool turn();
  /// Before the daemon stops.
  void shut_down();

 private:
  Transactor& site_;
  const Clock& clock_;
  std::vector<Entry> jobs_;
  std::function<bool()> awaited_;
};

}  // namespace zerk
