#pragma once

#include "daemon/imports/staged_rows.hpp"
#include "daemon/jobs/job.hpp"

namespace zerk {

/// Finishes imports that a kill, or a failed transaction, has cut short.
class ImportJob final : public Job {
 public:
  bool run(WriteTx& tx, Turn& turn, const Deadline& deadline) override {
    while (resume_abandoned_import(tx, turn.now)) {
      if (deadline.passed()) return true;
    }
    return false;
  }
};

}  // namespace zerk
