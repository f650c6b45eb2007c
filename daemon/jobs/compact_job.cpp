#include "daemon/jobs/compact_job.hpp"

#include "storage/records/meta.hpp"

namespace zerk {
namespace {

constexpr std::size_t compact_from = 1'500'000;
/// Below this, compacting waits for the reviews of new readings.
constexpr std::size_t urgent_from = 2'000'000;
constexpr Duration longest_uncompacted = std::chrono::minutes(30);
constexpr Duration lull_from = std::chrono::seconds(2);

bool heads_are_worthwhile(const ReadingStore& readings) {
  return readings.uncompacted() > 16 * readings.uncompacted_series();
}

}  // namespace

bool CompactJob::run(WriteTx& tx, Turn& turn, const Deadline& deadline) {
  ReadingStore& readings = tx.readings();
  if (turn.looking_at_readings && !turn.behind && readings.uncompacted() < urgent_from) return false;
  if (!last_compacted_ || (readings.uncompacted() == 0 && !readings.compacting())) last_compacted_ = turn.now;
  const bool lull = turn.now - turn.last_message > lull_from;
  const bool overdue = std::chrono::abs(turn.now - *last_compacted_) > longest_uncompacted;
  if (readings.compacting() || readings.uncompacted() >= compact_from || overdue ||
      (lull && heads_are_worthwhile(readings))) {
    last_compacted_ = turn.now;
    while (readings.compact_some(tx.db())) {
      if (deadline.passed()) return true;
    }
    shrinking_ = true;
  }
  // Only in a lull: under load, the pages that were freed are about to be filled again.
  shrinking_ = shrinking_ && lull && shrink(tx.db());
  return shrinking_;
}

void CompactJob::shut_down(WriteTx& tx, Time /*now*/) {
  ReadingStore& readings = tx.readings();
  // A great many series with a few samples each would take seconds, and save next to nothing.
  if (readings.uncompacted_series() > 50'000 && !heads_are_worthwhile(readings)) return;
  readings.compact_all(tx.db());
  while (shrink(tx.db())) {
  }
}

}  // namespace zerk
