#include "connectors/mqtt/client.hpp"

#include <spdlog/spdlog.h>

#include <atomic>
#include <random>
#include <set>
#include <thread>
#include <utility>

#include "connectors/mqtt/access_check.hpp"
#include "connectors/mqtt/codes.hpp"
#include "connectors/mqtt/diagnosis.hpp"
#include "connectors/mqtt/link.hpp"
#include "connectors/mqtt/paho_users.hpp"
#include "connectors/mqtt/reporter.hpp"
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
/// How often, in seconds, a refused subscription or birth is tried again.
constexpr int ask_again_every = 10;
/// Paho slows down as more publications are in flight, because it searches a list for each. So any beyond this number
/// wait in our own queue.
constexpr std::size_t most_unanswered = 100;

}  // namespace

/// The client's own thread, which alone calls Paho.
class MqttClient::Worker {
 public:
  struct Outgoing {
    Publication publication;
    std::function<void(MqttOutcome)> done;

    void finish(int code) const {
      using enum MqttOutcome;
      const MqttOutcome outcome = code == 0 ? acknowledged : code == mqtt_not_authorised ? denied : failed;
      call_guarded("reporting a publication", done, outcome);
    }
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
      outgoing.finish(-1);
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
    /// The terms have changed, so another attempt follows at once. That is no outage, and waiting messages stay.
    bool superseded = false;
    std::size_t subscribing = 0;
    std::set<std::string> refused;
    bool announced = false;
    /// Messages are held back while the birth shows whether the broker passes them on.
    bool sending = false;
    /// The step of connecting that the broker has not answered yet, as in "when zerk subscribes".
    std::string step;
  };

  void run() {
    std::minstd_rand random(std::random_device{}());
    for (Duration pause = first_retry; !stopping_; pause = std::min(2 * pause, slowest_retry)) {
      auto reason = hold_connection();
      while (attempt_.superseded && !stopping_) reason = hold_connection();
      if (stopping_) break;
      report_.state(false, reason);
      if (attempt_.accepted && brief_connections_ == 0) pause = first_retry;
      const Duration jittered(std::uniform_int_distribution(pause.count() / 2, pause.count())(random));
      work_until([this] { return stopping_.load(); }, jittered);
    }
    attempt_ = {};
    mailbox_.work(SteadyClock::now());
    send_waiting();
    report_.stopped();
  }

  /// Connects, and serves until the connection ends. Returns the reason.
  std::string hold_connection() {
    while (paho_needs_restart() && !stopping_) mailbox_.work(SteadyClock::now() + 50ms);
    attempt_ = {};
    try {
      if (session_.presence) attempt_.presence = session_.presence();
      link_.emplace(
          broker_, session_, terms_, mailbox_,
          MqttLink::Events{[this](auto... message) { receive(message...); }, [this](int code) { end(code); }});
    } catch (const std::exception& error) {
      return fmt::format("cannot connect: {}", error.what());
    }
    link_->connect(attempt_.presence.will, [this](int code) { code == 0 ? begin() : end(code); });
    const auto over = [this] { return stopping_ || attempt_.ended || attempt_.superseded || paho_needs_restart(); };
    for (int second = 1; !work_until(over, 1s);) {
      check_access();
      if (second++ % ask_again_every == 0) ask_again();
    }
    const bool dropped = attempt_.ended.has_value();
    const bool leaving = !dropped && !attempt_.superseded;
    if (attempt_.accepted && !dropped) leaving ? take_leave() : hang_up();
    end(-1);
    link_.reset();
    access_.end(dropped);
    report_.denial("", false);
    if (!attempt_.accepted && dropped) attempt_.superseded = terms_.refused(*attempt_.ended);
    send_waiting();
    if (stopping_ || attempt_.superseded) return "";
    return leaving ? "connecting again, so that a broken WebSocket connection can start afresh" : why_it_ended();
  }

  std::string why_it_ended() {
    const int code = *attempt_.ended;
    if (!attempt_.accepted) {
      return code > 0 ? "the broker refused the connection: " + describe_mqtt_code(code)
                      : "cannot connect: " + diagnose_connection(broker_, stopping_);
    }
    terms_.lost();
    brief_connections_ = SteadyClock::now() - *attempt_.accepted < settled_after ? brief_connections_ + 1 : 0;
    if (code > 0) return "the broker ended the connection: " + describe_mqtt_code(code);
    return brief_connections_ < 3 ? "connection lost" : describe_repeated_loss(session_.client_id, attempt_.step);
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
    for (; !waiting_.empty() && !attempt_.superseded; waiting_.pop_front()) {
      if (!link_) {
        waiting_.front().finish(-1);
      } else if (attempt_.sending && link_->unanswered() < most_unanswered) {
        const auto outgoing = std::make_shared<Outgoing>(std::move(waiting_.front()));
        access_.publish(outgoing->publication, [outgoing](int code) { outgoing->finish(code); });
      } else {
        return;
      }
    }
  }

  void receive(std::string_view topic, std::string_view payload, bool retained) {
    if (access_.takes(topic, payload, retained)) return;
    call_guarded("taking a message", handlers_.on_message, topic, payload, retained);
    if (!retained && session_.denies_presence && session_.denies_presence(topic, payload)) {
      mailbox_.post([this] { publish_birth(); });
    }
  }

  void begin() {
    attempt_.accepted = SteadyClock::now();
    const MqttLink::Acceptance& acceptance = link_->acceptance();
    if (session_.persistent) report_.session(acceptance.session_present);
    attempt_.superseded = terms_.accepted(acceptance.limits);
    if (attempt_.superseded) return;
    for (const std::string& effect : terms_.effects()) report_.warn_once(effect);
    using enum AccessCheck::Mode;
    access_.begin(*link_, terms_.version() == MqttVersion::v5 ? v5 : terms_.may_ask_v5() ? v3_may_ask_v5 : v3_only);
    attempt_.sending = !terms_.may_ask_v5() || session_.own_filters.empty() || !attempt_.presence.birth;
    for (const auto& filter : session_.stale_filters) {
      if (std::ranges::count(session_.filters, filter) == 0) link_->unsubscribe(filter, [](int) {});
    }
    attempt_.step = "subscribes";
    subscribe(session_.filters, [this] { access_.listen([this] { announce(); }); });
  }

  void end(int code) { attempt_.ended = attempt_.ended.value_or(code); }

  /// One request for each filter, so that a refusal can be named and costs only that filter.
  void subscribe(const std::vector<std::string>& filters, const std::function<void()>& done) {
    attempt_.subscribing = filters.size();
    if (filters.empty()) done();
    for (const auto& filter : filters) {
      link_->subscribe(filter, 1, [this, filter, done](int code) {
        attempt_.refused.erase(filter);
        if (code != 0) attempt_.refused.insert(filter);
        if (--attempt_.subscribing == 0 && !attempt_.ended) done();
      });
    }
  }

  void announce() {
    if (attempt_.ended || stopping_) return;
    attempt_.announced = true;
    attempt_.step.clear();
    publish_birth();
    report_.state(
        true, attempt_.refused.empty() ? "" : "the broker refused the subscription to " + join(attempt_.refused, ", "));
  }

  void publish_birth() {
    if (!link_ || !attempt_.accepted || !attempt_.presence.birth || attempt_.superseded || stopping_) return;
    attempt_.step = "publishes on " + quote(attempt_.presence.birth->topic);
    access_.publish(*attempt_.presence.birth, [this](int code) {
      if (code < 0) return;
      attempt_.step.clear();
      attempt_.sending = true;
    });
  }

  void ask_again() {
    if (!attempt_.announced || attempt_.subscribing > 0 || attempt_.superseded) return;
    if (attempt_.presence.birth && access_.refuses(attempt_.presence.birth->topic)) publish_birth();
    subscribe({attempt_.refused.begin(), attempt_.refused.end()}, [this, before = attempt_.refused] {
      if (attempt_.refused != before) announce();
    });
  }

  void check_access() {
    access_.tick();
    report_.denial(access_.denial(), true);
    if (!access_.needs_v5()) return;
    spdlog::info("{}: zerk does not hear its own messages, so it tries MQTT 5, which says whether they are denied",
                 report_.who());
    terms_.ask_v5();
    attempt_.superseded = true;
  }

  /// A broker drops the will at a clean disconnect, so its message is published first.
  void take_leave() {
    const auto answered = [this] { return attempt_.ended || link_->unanswered() == 0; };
    mailbox_.work(SteadyClock::now());
    work_until([this] { return attempt_.ended || waiting_.empty(); }, 500ms);
    auto unsent = std::exchange(waiting_, {});
    if (attempt_.presence.will) link_->publish(*attempt_.presence.will, [](int) {});
    work_until(answered, 1200ms);
    hang_up();
    for (const auto& outgoing : unsent) outgoing.finish(-1);
  }

  void hang_up() {
    link_->disconnect([this](int) { end(-1); });
    work_until([this] { return attempt_.ended.has_value(); }, stopping_ ? 200ms : 2000ms);
  }

  const BrokerSettings broker_;
  const MqttSession session_;
  const MqttHandlers handlers_;
  Mailbox mailbox_;

  std::mutex gate_;
  bool accepting_ = false;
  std::atomic<bool> stopping_ = false;
  std::thread thread_;

  MqttReporter report_{broker_, session_, handlers_};
  Negotiation terms_{broker_};
  AccessCheck access_{session_, mailbox_, report_.who()};
  std::optional<MqttLink> link_;
  Attempt attempt_;
  std::deque<Outgoing> waiting_;
  int brief_connections_ = 0;
};

MqttClient::MqttClient(BrokerSettings broker, MqttSession session, MqttHandlers handlers)
    : worker_(std::make_unique<Worker>(std::move(broker), std::move(session), std::move(handlers))) {}

MqttClient::~MqttClient() { stop(); }

void MqttClient::start() { worker_->start(); }

void MqttClient::publish(std::string topic, std::string payload, int qos, bool retained,
                         std::function<void(bool)> done) {
  publish({std::move(topic), std::move(payload), qos, retained}, [done = std::move(done)](MqttOutcome outcome) {
    if (done) done(outcome == MqttOutcome::acknowledged);
  });
}

void MqttClient::publish(Publication publication, std::function<void(MqttOutcome)> done) {
  worker_->publish({std::move(publication), std::move(done)});
}

void MqttClient::stop() { worker_->stop(); }

}  // namespace zerk
