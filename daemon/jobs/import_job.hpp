#pragma once

#include <set>

#include "daemon/jobs/job.hpp"

namespace zerk {

/// Finishes imports that a kill, or a failed transaction, has cut short.
class ImportJob final : public Job {
 public:
  bool run(WriteTx& tx, Turn& turn, const Deadline& deadline) override;
  bool set_aside(std::string_view cause) override;

 private:
  /// An import's id, and the number of a subject's first row.
  using Place = std::pair<std::int64_t, std::size_t>;

  std::optional<Place> current_;
  std::set<Place> failed_;
};

}  // namespace zerk
