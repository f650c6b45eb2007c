#pragma once
// For tests that link the daemon.

#include <atomic>
#include <mutex>

#include "daemon/state/host.hpp"
#include "daemon/state/site_state.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/times.hpp"

namespace zerk::test {

/// A real database, with a lock in place of the event loop and a clock that the test sets.
class DirectHost : public Host {
 public:
  explicit DirectHost(std::string_view toml = "") { configure(toml); }

  void configure(std::string_view toml) {
    auto parsed = parse_settings(toml, {.file = files.path("zerk.toml")});
    if (!parsed) throw std::invalid_argument(parsed.error().message);
    const std::scoped_lock lock(settings_mutex_);
    settings_ = std::make_shared<Settings>(std::move(*parsed));
  }
  void advance(Duration by) { clock = now() + by; }

  Time now() const override { return clock; }
  std::shared_ptr<const Settings> settings() const override {
    const std::scoped_lock lock(settings_mutex_);
    return settings_;
  }
  Result<void> edit_entered(const std::function<Result<Entered>(const SiteRules&)>& edit) override {
    const auto next = std::make_shared<Settings>(*settings());
    auto taken = edit(next->rules).and_then([&](const Entered& texts) { return next->rules.set_entered(texts); });
    if (!taken) return taken;
    const std::scoped_lock lock(settings_mutex_, writer_mutex_);
    state_.set_rules(next->rules);
    settings_ = next;
    return {};
  }
  std::uint64_t revision() const override { return revision_; }
  std::vector<ConnectionState> connections() const override { return {}; }

  Scratch files;
  std::atomic<Time> clock = at("2026-03-02 12:00");
  std::atomic<bool> disk_full = false;

 protected:
  void run_read(const std::function<void(const ReadTx&)>& body) override {
    const std::scoped_lock lock(writer_mutex_);
    state_.read(body);
  }
  void run_write(const std::function<void(WriteTx&)>& body) override {
    const std::scoped_lock lock(writer_mutex_);
    if (disk_full) throw StorageError(StorageError::Kind::full, "the disk is full");
    state_.write(body);
    ++revision_;
  }
  void run_query(const std::function<void(const Database&)>& body) override {
    const std::scoped_lock lock(reader_mutex_);
    const Transaction snapshot(reader_, Transaction::Kind::read);
    body(reader_);
  }

 private:
  mutable std::mutex settings_mutex_;
  std::mutex writer_mutex_;
  std::mutex reader_mutex_;
  std::shared_ptr<const Settings> settings_;
  std::atomic<std::uint64_t> revision_ = 0;
  Database writer_ = Database::open(files.path("zerk.db"), OpenAs::creator).value();
  Database reader_ = Database::open(files.path("zerk.db"), OpenAs::reader).value();
  SiteState state_{writer_, SiteRules()};
};

}  // namespace zerk::test
