#include "daemon/serve/daemon.hpp"

#include <malloc.h>
#include <spdlog/spdlog.h>

#include "connectors/http/server.hpp"
#include "daemon/access/gate.hpp"
#include "daemon/api/api.hpp"
#include "daemon/notify/notifier.hpp"
#include "daemon/serve/monitoring.hpp"
#include "daemon/serve/readers.hpp"
#include "daemon/serve/start_up.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// Whatever is left after this stays in the journal and the outbox for the next start.
constexpr Duration drain_patience = std::chrono::seconds(10);

void apply_log_level(LogLevel level) {
  constexpr std::array levels{spdlog::level::debug, spdlog::level::info, spdlog::level::warn, spdlog::level::err};
  spdlog::set_level(levels[static_cast<std::size_t>(level)]);
}

/// Heads are freed and allocated again all the time. By default the heap would shrink and grow a page at a time.
void steady_the_heap() {
  mallopt(M_TOP_PAD, 1 << 20);
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
  mallopt(M_MMAP_THRESHOLD, 1 << 20);
}

}  // namespace

class Daemon::Parts final : public Host {
 public:
  Parts(DaemonLock lock, Database db, JournalPosition applied, const std::shared_ptr<const Settings>& first)
      : lock_(std::move(lock)),
        settings_(first),
        journal_folder_(journal_folder(first->database)),
        journal_(journal_folder_, applied),
        links_(journal_, db),
        loop_(std::move(db), first, journal_, links_),
        readers_(first->database),
        gate_(*this, routes_) {
    notifier_.emplace(*this, [this](std::string topic, std::string payload, std::function<void(bool)> done) {
      links_.publish(main_broker, std::move(topic), std::move(payload), 1, false, std::move(done));
    });

    gate_.add_session_routes(routes_);
    add_api_routes(routes_, *this);
    add_monitoring_routes(routes_, *this, [this] {
      const LoopHealth health = loop_.health();
      const std::string flush_fault = journal_.flush_fault();
      return Vitals{health, flush_fault.empty() ? links_.blockage() : flush_fault,
                    journal_bytes_between(journal_folder_, health.applied, journal_.end())};
    });
  }

  ~Parts() override {
    server_.reset();
    notifier_.reset();
    try {
      loop_.drain(drain_patience);
      links_.close();
      loop_.drain(drain_patience);
    } catch (const std::exception& failure) {
      links_.close();
      spdlog::warn("the rest waits in the journal for the next start: {}", failure.what());
    }
  }

  Result<void> listen(const HttpSettings& http) {
    server_.reset();
    auto server = HttpServer::start(
        http, [this](const HttpRequest& request) { return gate_.handle(request); },
        [this](const HttpRequest& request) { return gate_.screen(request); });
    if (!server) return pass_on(server);
    url_ = listening_url(http, server->port());
    server_ = std::move(*server);
    return {};
  }

  void connect(std::vector<PlannedConnection> connections) {
    for (const std::string& warning : settings_warnings(*settings())) spdlog::warn("{}", warning);
    links_.close();
    links_.open(std::move(connections));
  }

  Result<void> reload(Settings loaded) {
    const std::lock_guard changing(changing_settings_);
    const auto old = settings();
    if (auto kept = loaded.rules.set_entered(old->rules.entered); !kept) return kept;
    const auto next = std::make_shared<const Settings>(std::move(loaded));
    if (std::filesystem::weakly_canonical(next->database) != std::filesystem::weakly_canonical(old->database)) {
      return refuse("another database needs a restart");
    }
    if (auto safe = query([&](const Database& db) { return check_exposure(next->http, db); }); !safe) return safe;
    const bool reconnect = next->connection_text != old->connection_text;
    auto connections = write([&](WriteTx& tx) { return connections_for(tx.db(), *next); });
    // A certificate may have been renewed under the same name.
    if (next->http_text != old->http_text || next->http.certificate) {
      if (auto listening = listen(next->http); !listening) {
        if (const auto again = listen(old->http); !again) spdlog::critical("{}", again.error().message);
        return listening;
      }
    }
    // Messages already taken were meant for the old sources.
    if (reconnect) {
      links_.close();
      loop_.drain(drain_patience);
    }
    try {
      loop_.reconfigure(next);
    } catch (const StorageError&) {
      if (reconnect) connect(plan_again(*old));
      throw;
    }
    publish_settings(next);
    if (reconnect) connect(std::move(connections));
    apply_log_level(next->log_level);
    return {};
  }

  Result<void> edit_entered(const std::function<Result<Entered>(const SiteRules&)>& edit) override {
    // A reload may be waiting for the web server's threads, and this is one of them. The limit is by the system's
    // clock, as GCC 12's thread sanitizer misses a lock that is timed by the steady one.
    const std::unique_lock changing(changing_settings_, std::chrono::system_clock::now() + std::chrono::seconds(2));
    if (!changing) return refuse(Error::Kind::conflict, "the settings are being reloaded: try again");
    const auto next = std::make_shared<Settings>(*settings());
    auto taken = edit(next->rules).and_then([&](const Entered& texts) { return next->rules.set_entered(texts); });
    if (!taken) return taken;
    loop_.reconfigure(next);
    publish_settings(next);
    return {};
  }

  const std::string& url() const { return url_; }
  LoopHealth health() const { return loop_.health(); }

  std::shared_ptr<const Settings> settings() const override {
    const std::lock_guard lock(mutex_);
    return settings_;
  }
  std::uint64_t revision() const override { return loop_.revision(); }
  std::vector<ConnectionState> connections() const override { return links_.states(); }

  void give_way() override { loop_.give_way(); }

 private:
  void run_write(const std::function<void(WriteTx&)>& body) override { loop_.write(body); }
  void run_read(const std::function<void(const ReadTx&)>& body) override { loop_.read(body); }
  void run_query(const std::function<void(const Database&)>& body) override { readers_.lend(body); }

  void publish_settings(std::shared_ptr<const Settings> next) {
    const std::lock_guard lock(mutex_);
    settings_ = std::move(next);
  }

  std::vector<PlannedConnection> plan_again(const Settings& known) {
    return query([&](const Database& db) { return plan_connections(known, instance_of(db)); });
  }

  DaemonLock lock_;
  std::timed_mutex changing_settings_;
  mutable std::mutex mutex_;
  std::shared_ptr<const Settings> settings_;
  std::filesystem::path journal_folder_;
  JournalWriter journal_;
  Links links_;
  Loop loop_;
  Readers readers_;
  RouteTable routes_;
  Gate gate_;
  std::optional<Notifier> notifier_;
  std::optional<HttpServer> server_;
  std::string url_;
};

Result<Daemon> Daemon::start(Settings settings) {
  apply_log_level(settings.log_level);
  steady_the_heap();
  auto lock = DaemonLock::take(settings.database);
  if (!lock) return pass_on(lock);
  auto db = open_for_serving(settings);
  if (!db) return pass_on(db);
  if (const auto safe = check_exposure(settings.http, *db); !safe) return pass_on(safe);
  Transaction transaction(*db);
  auto connections = connections_for(*db, settings);
  const JournalPosition applied = applied_position(*db);
  transaction.commit();

  const auto shared = std::make_shared<const Settings>(std::move(settings));
  auto parts = std::make_unique<Parts>(std::move(*lock), std::move(*db), applied, shared);
  if (const auto listening = parts->listen(shared->http); !listening) return pass_on(listening);
  spdlog::info("site {}, database {}, web app at {}", quote(shared->site), quote(shared->database.string()),
               parts->url());
  if (connections.empty()) spdlog::info("no broker is set, so only the register and imported readings are used");
  parts->connect(std::move(connections));
  return Daemon(std::move(parts));
}

Daemon::Daemon(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}
Daemon::Daemon(Daemon&&) noexcept = default;
Daemon::~Daemon() = default;

std::string Daemon::url() const { return parts_->url(); }
bool Daemon::alive_within(Duration time) const { return parts_->health().since_commit < time; }

Result<void> Daemon::reload(Settings settings) {
  try {
    return parts_->reload(std::move(settings));
  } catch (const StorageError& failure) {
    return refuse("{}", failure.what());
  }
}

}  // namespace zerk
