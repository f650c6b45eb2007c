#include "daemon/serve/loop.hpp"

#include <spdlog/spdlog.h>
#include <sys/resource.h>
#include <unistd.h>

#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <future>

#include "connectors/payloads/topics.hpp"
#include "daemon/review/state_topics.hpp"
#include "daemon/serve/outbox_publisher.hpp"
#include "daemon/serve/site_jobs.hpp"
#include "daemon/serve/state_publisher.hpp"
#include "daemon/state/site_state.hpp"
#include "daemon/state/stored_rules.hpp"
#include "storage/records/outbox.hpp"
#include "storage/records/warnings.hpp"

namespace zerk {
namespace {

namespace asio = boost::asio;
using namespace std::chrono_literals;

/// Messages gather for this long, so that many share one commit.
constexpr Duration between_turns = 25ms;
constexpr Duration between_busy_turns = 100ms;
constexpr std::int64_t busy_from_bytes = 32 << 10;
constexpr int loop_niceness = 5;
constexpr Duration longest_idle = 200ms;
constexpr Duration after_failure = 250ms;
/// Under a long backlog, a command still gets its chance at the write lock.
constexpr Duration longest_rush = 250ms;
constexpr Duration breather = 3ms;
constexpr Duration longest_given_way = 100ms;
constexpr Duration turn_lock_patience = 100ms;
constexpr Duration request_lock_patience = 2s;

}  // namespace

class Loop::Turns {
 public:
  Turns(Database database, std::shared_ptr<const Settings> first, JournalWriter& journal, Links& links)
      : db_(std::move(database)),
        settings_(std::move(first)),
        journal_(journal),
        links_(links),
        site_(db_, settings_->rules),
        jobs_(settings_,
              {journal_folder(db_.file()), [&journal] { return journal.end(); },
               [&links] { return links.main_connected().value_or(latest) < wall_clock() - 1s; },
               [&links](std::string_view connection, std::string_view topic, std::string_view payload) {
                 links.publish(connection, std::string(topic), std::string(payload), 0, false);
               }},
              real_clock),
        outbox_(links, settings_, real_clock),
        states_(links, settings_),
        engine_(site_, real_clock, jobs_.list({{&outbox_, 10ms}, {&states_, 10ms}, {&links.session_job(), 1ms}}),
                [this] { return calls_waiting_ > 0; }) {
    schedule(0ms);
    thread_ = std::thread([this] {
      // The thread that journals and acknowledges comes first: what it has taken is safe, and can wait.
      setpriority(PRIO_PROCESS, gettid(), getpriority(PRIO_PROCESS, 0) + loop_niceness);
      io_.run();
    });
  }

  ~Turns() {
    io_.stop();
    thread_.join();
    try {
      db_.wait_for_locks(request_lock_patience);
      engine_.shut_down();
      const JournalPosition end = journal_.end();
      if (jobs_.journal.applied() >= end) discard_journal_before(journal_folder(db_.file()), {end.segment + 1});
    } catch (const StorageError& failure) {
      spdlog::warn("could not pack the last readings, which stay as they are: {}", failure.what());
    }
  }

  template <class Call>
  auto on_loop(const Call& call) {
    const auto task = std::make_shared<std::packaged_task<decltype(call())()>>(call);
    auto outcome = task->get_future();
    ++calls_waiting_;
    asio::post(io_, [this, task] {
      --calls_waiting_;
      (*task)();
    });
    return outcome.get();
  }

  void write(const std::function<void(WriteTx&)>& body) {
    db_.wait_for_locks(request_lock_patience);
    site_.write(body);
    written_ = true;
    note_revision();
  }

  void read(const std::function<void(const ReadTx&)>& body) { site_.read(body); }

  void reconfigure(std::shared_ptr<const Settings> settings) {
    db_.wait_for_locks(request_lock_patience);
    const bool new_rules = site_.write([&](WriteTx& tx) {
      set_publishes_state(tx.db(), settings->publish_state);
      return store_rules(tx.db(), settings->rules);
    });
    if (new_rules || settings->publish_state != settings_->publish_state) site_.set_rules(settings->rules);
    if (new_rules || settings->connection_text != settings_->connection_text) jobs_.journal.reconfigure(settings);
    settings_ = std::move(settings);
    ++revision;
  }

  bool has_applied(JournalPosition end) const { return jobs_.journal.applied() >= end; }
  bool at_rest() {
    const bool unsent = links_.main_connected() && (!outbox_.idle() || count_outgoing(db_) > 0);
    return !jobs_.reviews.waiting() && !unsent;
  }

  JournalPosition journal_end() const { return journal_.end(); }

  LoopHealth health() const {
    const std::lock_guard lock(mutex_);
    LoopHealth now = health_;
    now.since_turn = std::chrono::floor<Duration>(since_turn_.elapsed());
    now.since_commit = std::chrono::floor<Duration>(since_commit_.elapsed());
    return now;
  }

  std::atomic<std::uint64_t> revision = static_cast<std::uint64_t>(unix_ms(wall_clock()));
  /// Some points have readings that no review has looked at.
  std::atomic<bool> readings_wait = false;

 private:
  void schedule(Duration wait) {
    if (wait > 0ms) since_breather_.restart();
    timer_.expires_after(wait);
    timer_.async_wait([this](const boost::system::error_code&) { schedule(turn()); });
  }

  /// Returns how long to wait for the next.
  Duration turn() {
    const JournalPosition end = journal_.end();
    const bool wanted = std::exchange(written_, false) || more_ || jobs_.journal.applied() < end ||
                        jobs_.reviews.waiting() || outbox_.has_news();
    if (!wanted && since_step_.elapsed() < longest_idle) return between_turns;
    since_step_.restart();
    const JournalPosition applied = jobs_.journal.applied();
    const bool busy = end.segment > applied.segment + 1 || std::abs(end.offset - applied.offset) > busy_from_bytes;
    try {
      db_.wait_for_locks(turn_lock_patience);
      more_ = engine_.turn();
      warn_of_failed_flush();
      readings_wait = site_.memory() != nullptr && !site_.memory()->agenda.with_readings.empty();
      note_revision();
    } catch (const std::exception& failure) {
      note_outcome(failure.what());
      const auto* of_storage = dynamic_cast<const StorageError*>(&failure);
      return of_storage != nullptr && of_storage->kind == StorageError::Kind::locked ? between_turns : after_failure;
    }
    note_outcome("");
    if (!more_) return busy ? between_busy_turns : between_turns;
    return since_breather_.elapsed() > longest_rush ? breather : 0ms;
  }

  void warn_of_failed_flush() {
    const std::string failure = journal_.take_flush_failure();
    if (failure.empty() || (since_flush_warning_ && since_flush_warning_->elapsed() < 1min)) return;
    since_flush_warning_.emplace();
    const std::string text = fmt::format("the journal is not safe from a power cut, since {}. Check the disk", failure);
    spdlog::error("{}", text);
    site_.write([&](WriteTx& tx) { store_warning(tx.db(), {"flush", "", text, wall_clock()}); });
  }

  void note_revision() {
    const std::pair seen(db_.rows_written(), db_.data_version());
    if (std::exchange(seen_, seen) != seen) ++revision;
  }

  void note_outcome(const std::string& fault) {
    const std::lock_guard lock(mutex_);
    since_turn_.restart();

    // A command's write locks the database for a moment, and that is not worth a line.
    const bool worth_telling = fault.empty() || since_commit_.elapsed() > 1s;
    if (worth_telling && std::exchange(health_.storage_fault, fault) != fault) {
      fault.empty() ? spdlog::info("the database works again")
                    : spdlog::error("{}: messages wait in the journal, and zerk keeps trying", fault);
    }
    if (fault.empty()) since_commit_.restart();
    health_.applied = jobs_.journal.applied();
    health_.unscheduled = jobs_.reviews.failed() + (site_.memory() != nullptr ? site_.memory()->points.faulty() : 0);
  }

  Database db_;
  std::shared_ptr<const Settings> settings_;
  JournalWriter& journal_;
  Links& links_;
  SiteState site_;
  SiteJobs jobs_;
  OutboxPublisher outbox_;
  StatePublisher states_;
  Engine engine_;

  bool more_ = true;
  bool written_ = false;
  Stopwatch since_step_, since_breather_;
  std::optional<Stopwatch> since_flush_warning_;

  std::pair<std::int64_t, std::int64_t> seen_;

  std::atomic<int> calls_waiting_ = 0;
  mutable std::mutex mutex_;
  LoopHealth health_;
  Stopwatch since_turn_, since_commit_;

  asio::io_context io_{1};
  asio::steady_timer timer_{io_};
  std::thread thread_;
};

Loop::Loop(Database db, std::shared_ptr<const Settings> settings, JournalWriter& journal, Links& links)
    : turns_(std::make_unique<Turns>(std::move(db), std::move(settings), journal, links)) {}
Loop::~Loop() = default;

void Loop::write(const std::function<void(WriteTx&)>& body) {
  turns_->on_loop([&] { turns_->write(body); });
}

void Loop::read(const std::function<void(const ReadTx&)>& body) {
  turns_->on_loop([&] { turns_->read(body); });
}

void Loop::reconfigure(std::shared_ptr<const Settings> settings) {
  turns_->on_loop([&] { turns_->reconfigure(settings); });
}

void Loop::drain(Duration patience) {
  const JournalPosition end = turns_->journal_end();
  const auto wait_until = [&](Duration longest, const std::function<bool()>& done) {
    const Stopwatch watch;
    while (watch.elapsed() < longest && health().storage_fault.empty() && !turns_->on_loop(done)) {
      std::this_thread::sleep_for(10ms);
    }
  };
  wait_until(patience, [&] { return turns_->has_applied(end); });
  // Under steady load there is always more to review, and the next start reviews everything anyway.
  wait_until(1s, [&] { return turns_->at_rest(); });
}

void Loop::give_way() const {
  const Stopwatch watch;
  while (watch.elapsed() < longest_given_way && (health().applied < turns_->journal_end() || turns_->readings_wait)) {
    std::this_thread::sleep_for(5ms);
  }
}

LoopHealth Loop::health() const { return turns_->health(); }
std::uint64_t Loop::revision() const { return turns_->revision; }

}  // namespace zerk
