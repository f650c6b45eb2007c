#include "daemon/intake/journal_job.hpp"

#include <spdlog/spdlog.h>

#include "daemon/jobs/compact_job.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/warnings.hpp"

namespace zerk {
namespace {

constexpr Duration noticeable_absence = std::chrono::minutes(10);
constexpr Duration wait_for_broker = std::chrono::seconds(5);
constexpr Duration longest_catch_up = std::chrono::minutes(5);
/// Someone may kill the daemon once or twice during a long import, which is then not to blame.
constexpr int most_crashes = 3;
constexpr Duration one_second = std::chrono::seconds(1);

Time last_counted(const Database& db) {
  Time last = earliest;
  for (const Counter& counter : all_counters(db)) last = std::max(last, counter.last);
  return last;
}

}  // namespace

bool JournalJob::run(WriteTx& tx, Turn& turn, const Deadline& deadline) {
  if (!intake_) {
    intake_.emplace(tx, *settings_, feed_.send);
    applied_ = reached_ = applied_position(tx.db());
    reader_.emplace(feed_.folder, applied_);
  }
  if (!started_) {
    started_ = turn.now;
    const Time last = last_counted(tx.db());
    caught_up_ = settings_->brokers.empty() || last == earliest || turn.now - last < noticeable_absence;
  }
  const JournalPosition end = feed_.end();
  intake_->begin(tx, turn.now);
  apply_records(tx, turn.now, end, deadline);
  turn.behind = reached_ < end;
  if (!turn.behind && std::chrono::abs(turn.now - last_tick_) >= one_second) intake_->tick(last_tick_ = turn.now);
  intake_->end();
  if (reached_ != applied_) set_applied_position(tx.db(), reached_);

  turn.last_message = last_message_;
  turn.catching_up = catching_up(turn);
  return turn.behind;
}

void JournalJob::apply_records(WriteTx& tx, Time now, JournalPosition end, const Deadline& deadline) {
  // A long register takes several turns, and the messages behind it may be for its points.
  while (intake_->finish_request(deadline)) {
    reached_ = reader_->position();
    applying_.reset();
    crash_note_.clear();
    if (deadline.passed() || tx.readings().uncompacted() >= most_uncompacted) break;
    const auto record = reader_->next(end);
    if (!record) {
      reached_ = reader_->position();
      break;
    }
    applying_ = reader_->position();
    apply(tx, *record, now);
    last_message_ = now;
  }
  if (const std::int64_t skipped = reader_->take_skipped(); skipped > 0) {
    spdlog::warn("passed over {} bytes of the journal that were cut short or damaged, as by a power cut", skipped);
  }
}

void JournalJob::apply(WriteTx& tx, const JournalRecord& record, Time now) {
  const JournalPosition position = reader_->position();
  if (crash_note_.crashes_at(position) >= most_crashes)
    failed_records_.emplace(position, fmt::format("zerk ended {} times while it applied this message", most_crashes));
  if (position.segment < own_from_) crash_note_.applying(position);
  const auto failed = failed_records_.find(position);
  if (failed == failed_records_.end()) return intake_->apply(record);

  intake_->pass_over(record, failed->second);
  const auto saved = save_set_aside(feed_.folder, position, record.payload);
  const std::string text = fmt::format(
      "a message of {} on {} was set aside: {}. {}", tx.rules().zone.date_time(record.received), quote(record.topic),
      failed->second, saved ? "It is saved as " + saved->string() : "It could not be saved: " + saved.error().message);
  spdlog::critical("{}", text);
  store_warning(tx.db(),
                {fmt::format("set_aside:{}:{}", position.segment, position.offset), "zerk", text, now, 7 * one_day});
}

/// After an absence the register's duty fills the gap, and could raise orders that the broker's queue is about to
/// disprove. So reviews wait until the queued readings are in.
bool JournalJob::catching_up(const Turn& turn) {
  if (caught_up_) return false;
  const bool connected = feed_.connected();
  const bool queue_in = connected && !turn.behind && turn.now - intake_->last_delayed() > one_second;
  caught_up_ = queue_in || std::chrono::abs(turn.now - *started_) > (connected ? longest_catch_up : wait_for_broker);
  return !caught_up_;
}

void JournalJob::committed(const Database& /*db*/) {
  if (std::exchange(applied_, reached_).segment != reached_.segment) discard_journal_before(feed_.folder, applied_);
}

void JournalJob::start_over() {
  intake_.reset();
  applying_.reset();
  crash_note_.clear();
}

bool JournalJob::set_aside(std::string_view cause) {
  if (applying_) failed_records_[*applying_] = fmt::format("a fault in zerk: {}", cause);
  return applying_.has_value();
}

void JournalJob::shut_down(WriteTx& tx, Time now) {
  if (!intake_) return;
  intake_->begin(tx, now);
  intake_->end(true);
}

void JournalJob::reconfigure(std::shared_ptr<const Settings> settings) {
  settings_ = std::move(settings);
  start_over();
}

}  // namespace zerk
