#include "daemon/engine/engine.hpp"

#include <spdlog/spdlog.h>

#include "storage/records/meta.hpp"

namespace zerk {
namespace {

using namespace std::chrono_literals;

/// Each step ends in a flush to disk, so long slices get more done. They are cut short for a request from the web app.
constexpr Duration long_slice = 100ms;
constexpr Duration short_slice = 5ms;
constexpr Duration other_slice = 10ms;
/// While intake keeps up, sealing takes turns with the reviews, which would otherwise wait for most of a second.
constexpr Duration shared_slice = 25ms;
/// With a backlog, intake comes first, but orders must not wait for ever.
constexpr Duration longest_without_reviews = 300ms;

/// At 16 bytes a sample, these bound the memory that heads take. Past the second, intake waits.
constexpr std::size_t compact_from = 1'500'000;
constexpr std::size_t most_uncompacted = 2'500'000;
constexpr std::size_t worthwhile_head = 16;
constexpr std::size_t many_series = 50'000;
constexpr Duration longest_uncompacted = 30min;

constexpr Duration noticeable_absence = 10min;
constexpr Duration wait_for_broker = 5s;
constexpr Duration longest_catch_up = 5min;

bool has_time_left(const Stopwatch& watch, const Engine::Step& step, Duration slice = long_slice) {
  const auto elapsed = watch.elapsed();
  return elapsed < short_slice || (elapsed < slice && !(step.awaited && step.awaited()));
}

Time last_message(Database& db) {
  Time last = earliest;
  for (const Counter& counter : all_counters(db)) last = std::max(last, counter.last);
  return last;
}

}  // namespace

Engine::Engine(Plant& plant, std::shared_ptr<const Settings> settings, std::filesystem::path journal, Intake::Send send)
    : plant_(plant), settings_(std::move(settings)), journal_(std::move(journal)), send_(std::move(send)) {}

void Engine::reconfigure(std::shared_ptr<const Settings> settings) {
  settings_ = std::move(settings);
  intake_.reset();
}

void Engine::start_over() {
  intake_.emplace(plant_, *settings_, send_);
  applied_ = applied_position(plant_.db());
  reader_.emplace(journal_, applied_);
}

bool Engine::step(const Step& step) {
  try {
    const bool more = plant_.write([&] { return work(step); });
    const JournalPosition before = std::exchange(applied_, reader_->position());
    if (before.segment != applied_.segment) discard_journal_before(journal_, applied_);
    return more;
  } catch (const StorageError&) {
    // A transaction that could not even begin has spoilt nothing.
    if (!plant_.in_memory()) intake_.reset();
    applying_.reset();
    throw;
  } catch (const std::exception& fault) {
    intake_.reset();
    if (applying_) {
      failed_records_[*std::exchange(applying_, std::nullopt)] = fmt::format("a fault in zerk: {}", fault.what());
    } else if (!reviewer_.blame(fault.what())) {
      throw;
    }
    return true;
  }
}

bool Engine::work(const Step& step) {
  if (!intake_) start_over();
  if (step.also) step.also();
  const bool waiting = catching_up(step);
  const bool behind = behind_ = apply_journal(step);
  if (!behind && std::chrono::abs(step.now - last_tick_) >= 1s) intake_->tick(last_tick_ = step.now);
  intake_->store(step.now);

  bool more = compact(step) || behind;
  if (waiting || (behind && since_reviews_.elapsed() < longest_without_reviews)) return more;
  more = reviewer_.work(plant_, step.now, other_slice) || more;
  since_reviews_.restart();
  for (const Stopwatch watch; upkeep_.wanted(plant_, step.now) && watch.elapsed() < (more ? 1ms : other_slice);) {
    upkeep_.step(plant_, step.now);
  }
  return more || upkeep_.wanted(plant_, step.now);
}

bool Engine::apply_journal(const Step& step) {
  for (const Stopwatch watch; has_time_left(watch, step) && plant_.readings().uncompacted() < most_uncompacted;) {
    const auto record = reader_->next(step.journal_end);
    if (!record) break;
    applying_ = reader_->position();
    if (const auto failed = failed_records_.find(*applying_); failed != failed_records_.end()) {
      intake_->pass_over(*record, failed->second);
    } else {
      intake_->apply(*record, step.now);
    }
    applying_.reset();
    last_applied_ = step.now;
  }
  if (const std::int64_t skipped = reader_->take_skipped(); skipped > 0) {
    spdlog::warn("passed over {} bytes of the journal that were cut short or damaged, as by a power cut", skipped);
  }
  if (reader_->position() != applied_) set_applied_position(plant_.db(), reader_->position());
  return reader_->position() < step.journal_end;
}

/// After an absence the register's duty fills the gap, and could raise orders that the broker's queue is about to
/// disprove. So reviews wait until the queued readings are in.
bool Engine::catching_up(const Step& step) {
  if (!started_) {
    started_ = step.now;
    const Time last = last_message(plant_.db());
    caught_up_ = settings_->brokers.empty() || last == earliest || step.now - last < noticeable_absence;
  }
  if (caught_up_) return false;
  const Duration waited = std::chrono::abs(step.now - *started_);
  const bool queue_in = step.connected && !behind_ && step.now - intake_->last_delayed() > 1s;
  caught_up_ = queue_in || waited > (step.connected ? longest_catch_up : wait_for_broker);
  return !caught_up_;
}

bool Engine::compact(const Step& step) {
  const Time now = step.now;
  ReadingStore& readings = plant_.readings();
  if (readings.uncompacted() == 0 && !readings.compacting()) last_sealed_ = now;
  const bool lull =
      now - last_applied_ > 2s && readings.uncompacted() > worthwhile_head * readings.uncompacted_series();
  const bool overdue = std::chrono::abs(now - last_sealed_) > longest_uncompacted && last_sealed_ != earliest;
  if (last_sealed_ == earliest) last_sealed_ = now;
  if (!readings.compacting() && readings.uncompacted() < compact_from && !lull && !overdue) return false;
  last_sealed_ = now;
  const Duration slice = !behind_ && reviews_waiting() ? shared_slice : long_slice;
  for (const Stopwatch watch; has_time_left(watch, step, slice);) {
    if (plant_.compact_some()) continue;
    // Only in a lull: under load, the pages that were freed are about to be filled again.
    if (now - last_applied_ > 2s) upkeep_.shrink_again();
    return false;
  }
  return true;
}

void Engine::put_away(Time now) {
  plant_.write([&] {
    if (intake_) intake_->store(now, true);
    ReadingStore& readings = plant_.readings();
    // A great many series with a few samples each would take seconds, and save next to nothing.
    if (readings.uncompacted_series() > many_series &&
        readings.uncompacted() < worthwhile_head * readings.uncompacted_series())
      return;
    while (plant_.compact_some() || readings.uncompacted() > 0) {
    }
    while (shrink(plant_.db())) {
    }
  });
}

}  // namespace zerk
