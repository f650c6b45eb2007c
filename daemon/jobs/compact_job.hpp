#pragma once

#include "daemon/jobs/job.hpp"

namespace zerk {

/// At 16 bytes a sample, this bounds the memory that uncompacted readings take. Past it, intake waits.
inline constexpr std::size_t most_uncompacted = 2'500'000;

/// Moves readings from memory into chunks: when there are many, in a lull, and at least every half hour.
class CompactJob final : public Job {
 public:
  bool run(WriteTx& tx, Turn& turn, const Deadline& deadline) override;
  void shut_down(WriteTx& tx, Time now) override;

 private:
  std::optional<Time> last_compacted_;
  bool shrinking_ = false;
};

}  // namespace zerk
