#include "daemon/jobs/roll_up_job.hpp"

#include <spdlog/spdlog.h>

#include "daemon/readings/roll_up.hpp"
#include "daemon/state/clock_jumps.hpp"
#include "storage/records/intake_log.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/meta.hpp"

namespace zerk {

bool RollUpJob::run(WriteTx& tx, Turn& turn, const Deadline& deadline) {
  constexpr int unmatched_tags_kept = 100'000;
  if (turn.catching_up) return false;
  if (const Time cut = start_of_day(trusted_time(tx.db(), turn.now) - tx.rules().keep); cut != cut_) {
    cut_ = cut;
    stage_ = Stage::rolling_up;
    subjects_ = all_subjects(tx.db());
    series_ = 0;
    trim_unmatched(tx.db(), unmatched_tags_kept);
  }
  if (stage_ == Stage::rolling_up && roll_up_is_put_off(tx.db(), turn.now)) subjects_.clear();
  while (stage_ != Stage::done) {
    step(tx, turn.now);
    if (turn.behind || deadline.passed()) break;
  }
  return stage_ != Stage::done;
}

void RollUpJob::step(WriteTx& tx, Time now) {
  if (!subjects_.empty()) {
    roll_up(tx, subjects_.back(), cut_, now);
    subjects_.pop_back();
  } else if (const auto next = stage_ <= Stage::dropping ? tx.readings().after(tx.db(), series_) : std::nullopt) {
    stage_ = Stage::dropping;
    series_ = next->second->id();
    drop_rolled_up(tx, next->first, *next->second, cut_);
  } else {
    stage_ = shrink(tx.db()) ? Stage::shrinking : Stage::done;
  }
}

bool RollUpJob::set_aside(std::string_view cause) {
  if (subjects_.empty()) return false;
  spdlog::critical("the point or lot with the id {} is not rolled up today, after a fault in zerk: {}",
                   subjects_.back(), cause);
  subjects_.pop_back();
  return true;
}

}  // namespace zerk
