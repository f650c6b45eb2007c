#pragma once

#include "daemon/jobs/job.hpp"

namespace zerk {

/// Goes over the whole plant once a day: it rolls up old readings, drops them, and gives the space back.
class RollUpJob final : public Job {
 public:
  bool run(WriteTx& tx, Turn& turn, const Deadline& deadline) override;
  bool set_aside(std::string_view cause) override;

 private:
  enum class Stage { rolling_up, dropping, shrinking, done };

  void step(WriteTx& tx, Time now);

  Stage stage_ = Stage::done;
  /// Readings before this midnight have left the history window.
  Time cut_ = earliest;
  std::vector<SubjectId> subjects_;
  SeriesId series_ = 0;
};

}  // namespace zerk
