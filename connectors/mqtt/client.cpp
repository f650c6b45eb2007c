#include "connectors/mqtt/client.hpp"

#include <spdlog/spdlog.h>

#include <atomic>
#include <random>
#include <set>
#include <thread>
#include <utility>

#include "connectors/mqtt/diagnosis.hpp"
#include "connectors/mqtt/link.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

using namespace std::chrono_literals;
using SteadyClock = Mailbox::Clock;

constexpr Duration first_retry = 100ms;
constexpr Duration slowest_retry = 4s;
/// A connection that ends sooner does not reset the back-off. Otherwise two clients with the same id would keep
/// disconnecting each other at full speed.
constexpr Duration settled_after = 10s;
constexpr Duration resubscribe_every = 30s;
/// Paho slows down as more publications are in flight, because it searches a list for each. So any beyond this number
/// wait in our own queue.
constexpr std::size_t most_unanswered = 100;

template <class Handler, class... Args>
void call_guarded(std::string_view what, const Handler& handler, const Args&... args) {
  try {
    if (handler) handler(args...);
  } catch (const std::exception& error) {
    spdlog::error("MQTT: {} failed: {}", what, error.what());
  } catch (...) {
    spdlog::error("MQTT: {} failed", what);
  }
}

}  // namespace

/// The client's own thread, which alone calls Paho.
class MqttClient::Worker {
 public:
  struct Outgoing {
    Publication publication;
    std::function<void(bool)> done;

    void finish(bool acknowledged) const { call_guarded("reporting a publication", done, acknowledged); }
  };

  Worker(BrokerSettings broker, MqttSession session, MqttHandlers handlers)
      : broker_(std::move(broker)), session_(std::move(session)), handlers_(std::move(handlers)) {}

  void start() {
    const std::lock_guard lock(gate_);
    if (thread_.joinable() || stopping_) return;
    thread_ = std::thread([this] { run(); });
    accepting_ = true;
  }

  void publish(Outgoing outgoing) {
    std::unique_lock lock(gate_);
    if (accepting_) {
      mailbox_.post([this, outgoing = std::move(outgoing)]() mutable { waiting_.push_back(std::move(outgoing)); });
    } else {
      lock.unlock();
      outgoing.finish(false);
    }
  }

  void stop() {
    std::unique_lock lock(gate_);
    accepting_ = false;
    stopping_ = true;
    auto thread = std::move(thread_);
    lock.unlock();
    mailbox_.post([] {});
    if (thread.joinable()) thread.join();
  }

 private:
  /// The state of the current connection attempt.
  struct Attempt {
    Presence presence;
    std::optional<SteadyClock::time_point> accepted;
    std::optional<int> ended;
    std::size_t subscribing = 0;
    std::set<std::string> refused;
  };

  void run() {
    std::minstd_rand random(std::random_device{}());
    for (Duration pause = first_retry; !stopping_; pause = std::min(2 * pause, slowest_retry)) {
      const auto reason = hold_connection();
      if (stopping_) break;
      report(false, reason);
      if (attempt_.accepted && brief_connections_ == 0) pause = first_retry;
      const Duration jittered(std::uniform_int_distribution(pause.count() / 2, pause.count())(random));
      work_until([this] { return stopping_.load(); }, jittered);
    }
    mailbox_.work(SteadyClock::now());
    send_waiting();
    if (state_ && state_->first) call_guarded("reporting the state", handlers_.on_state, false, std::string("stopped"));
  }

  /// Connects, and serves until the connection ends. Returns the reason.
  std::string hold_connection() {
    attempt_ = {};
    try {
      if (session_.presence) attempt_.presence = session_.presence();
      link_.emplace(
          broker_, session_, mailbox_,
          MqttLink::Events{[this](auto... message) { receive(message...); }, [this](int code) { end(code); }});
    } catch (const std::exception& error) {
      return fmt::format("cannot connect: {}", error.what());
    }
    link_->connect(attempt_.presence.will, [this](int code) { code == 0 ? begin() : end(code); });
    while (!work_until([this] { return stopping_ || attempt_.ended; }, resubscribe_every)) {
      if (attempt_.subscribing == 0) subscribe({attempt_.refused.begin(), attempt_.refused.end()});
    }
    if (attempt_.accepted && !attempt_.ended) take_leave();
    end(-1);
    link_.reset();
    send_waiting();
    return stopping_ ? "" : why_it_ended();
  }

  std::string why_it_ended() {
    const int code = *attempt_.ended;
    if (!attempt_.accepted) {
      return code > 0 ? "the broker refused the connection: " + describe_mqtt_code(code)
                      : "cannot connect: " + diagnose_connection(broker_, stopping_);
    }
    brief_connections_ = SteadyClock::now() - *attempt_.accepted < settled_after ? brief_connections_ + 1 : 0;
    if (code > 0) return "the broker ended the connection: " + describe_mqtt_code(code);
    if (brief_connections_ < 3) return "connection lost";
    return fmt::format("connection lost again; is another client using the id {}?", quote(session_.client_id));
  }

  template <class Condition>
  bool work_until(Condition met, Duration patience) {
    const auto deadline = SteadyClock::now() + patience;
    for (send_waiting(); !met(); send_waiting()) {
      if (SteadyClock::now() >= deadline) return false;
      mailbox_.work(deadline);
    }
    return true;
  }

  void send_waiting() {
    for (; !waiting_.empty(); waiting_.pop_front()) {
      if (!link_) {
        waiting_.front().finish(false);
      } else if (attempt_.accepted && link_->unanswered() < most_unanswered) {
        const auto outgoing = std::make_shared<Outgoing>(std::move(waiting_.front()));
        link_->publish(outgoing->publication, [outgoing](int code) { outgoing->finish(code == 0); });
      } else {
        return;
      }
    }
  }

  void receive(std::string_view topic, std::string_view payload, bool retained) {
    call_guarded("taking a message", handlers_.on_message, topic, payload, retained);
    if (!retained && session_.denies_presence && session_.denies_presence(topic, payload)) {
      mailbox_.post([this] { publish_birth(); });
    }
  }

  void begin() {
    attempt_.accepted = SteadyClock::now();
    for (const auto& filter : session_.stale_filters) {
      if (std::ranges::count(session_.filters, filter) == 0) link_->unsubscribe(filter, [](int) {});
    }
    subscribe(session_.filters);
    if (session_.filters.empty()) announce();
  }

  void end(int code) { attempt_.ended = attempt_.ended.value_or(code); }

  /// One request for each filter, so that a refusal can be named and costs only that filter.
  void subscribe(const std::vector<std::string>& filters) {
    attempt_.subscribing = filters.size();
    for (const auto& filter : filters) {
      link_->subscribe(filter, [this, filter](int code) {
        attempt_.refused.erase(filter);
        if (code != 0) attempt_.refused.insert(filter);
        if (--attempt_.subscribing == 0) announce();
      });
    }
  }

  void announce() {
    if (attempt_.ended || stopping_) return;
    publish_birth();
    report(true,
           attempt_.refused.empty() ? "" : "the broker refused the subscription to " + join(attempt_.refused, ", "));
  }

  void publish_birth() {
    if (link_ && attempt_.accepted && attempt_.presence.birth && !stopping_) {
      link_->publish(*attempt_.presence.birth, [](int) {});
    }
  }

  /// A broker drops the will at a clean disconnect, so its message is published first.
  void take_leave() {
    const auto answered = [this] { return attempt_.ended || link_->unanswered() == 0; };
    mailbox_.work(SteadyClock::now());
    work_until([this] { return attempt_.ended || waiting_.empty(); }, 500ms);
    auto unsent = std::exchange(waiting_, {});
    if (attempt_.presence.will) link_->publish(*attempt_.presence.will, [](int) {});
    work_until(answered, 1200ms);
    link_->disconnect([this](int) { end(-1); });
    work_until([this] { return attempt_.ended.has_value(); }, 200ms);
    for (const auto& outgoing : unsent) outgoing.finish(false);
  }

  void report(bool connected, const std::string& reason) {
    if (state_ == std::pair(connected, reason)) return;
    state_ = {connected, reason};
    const auto who =
        fmt::format("MQTT broker {} ({}, as {})", broker_.name,
                    normalise_broker_url(broker_.url).value_or("no address"), printable(session_.client_id));
    if (reason.empty()) {
      spdlog::info("{}: connected", who);
    } else {
      spdlog::warn("{}: {}{}; will keep trying", who, connected ? "connected, but " : "", reason);
    }
    call_guarded("reporting the state", handlers_.on_state, connected, reason);
  }

  const BrokerSettings broker_;
  const MqttSession session_;
  const MqttHandlers handlers_;
  Mailbox mailbox_;

  std::mutex gate_;
  bool accepting_ = false;
  std::atomic<bool> stopping_ = false;
  std::thread thread_;

  std::optional<MqttLink> link_;
  Attempt attempt_;
  std::deque<Outgoing> waiting_;
  int brief_connections_ = 0;
  std::optional<std::pair<bool, std::string>> state_;
};

MqttClient::MqttClient(BrokerSettings broker, MqttSession session, MqttHandlers handlers)
    : worker_(std::make_unique<Worker>(std::move(broker), std::move(session), std::move(handlers))) {}

MqttClient::~MqttClient() { stop(); }

void MqttClient::start() { worker_->start(); }

void MqttClient::publish(std::string topic, std::string payload, int qos, bool retained,
                         std::function<void(bool)> done) {
  worker_->publish({{std::move(topic), std::move(payload), qos, retained}, std::move(done)});
}

void MqttClient::stop() { worker_->stop(); }

}  // namespace zerk
