#pragma once

#include <atomic>
#include <cstdint>
#include <map>
#include <set>

#include "connectors/mqtt/link.hpp"

namespace zerk {

/// Finds out what a broker's access list denies. Every publication goes through it.
///
/// MQTT 5 names a denied publication. MQTT 3.1.1 acknowledges it, and Mosquitto accepts a subscription that it will
/// never serve under either version. So the client listens for its own messages. One that does not come back proves
/// nothing, since a client may be allowed to write a topic and not to read it, but it is the reason to ask further:
/// - Under 3.1.1 the client connects again with MQTT 5, where the settings allow that.
/// - Under MQTT 5 it publishes the session's probe. If the broker takes that and nothing arrives, reading is denied.
///
/// Time is counted in calls of tick(), so that a process that was paused does not take the pause for silence. Only the
/// mailbox's thread may use it, except for takes().
class AccessCheck {
 public:
  enum class Mode : std::uint8_t { v3_only, v3_may_ask_v5, v5 };

  /// `who` names the connection in the log.
  AccessCheck(const MqttSession& session, Mailbox& mailbox, std::string who)
      : session_(session), mailbox_(mailbox), who_(std::move(who)) {}

  /// Begins on a connection that the broker has accepted.
  void begin(MqttLink& link, Mode mode);
  /// Subscribes to the client's own topics, then calls `done`.
  void listen(const std::function<void()>& done);
  /// The link has gone. `dropped` means that the client did not end it.
  void end(bool dropped);

  /// Sees each received message, on Paho's thread. Returns whether it is the client's own, and so of no further use.
  bool takes(std::string_view topic, std::string_view payload, bool retained);
  /// While MQTT 5 could still be asked, a message on an own topic succeeds only once it has come back.
  void publish(const Publication& publication, MqttLink::Done done);
  /// Call it once a second.
  void tick();

  /// A message has not come back, and only MQTT 5 can tell why.
  bool needs_v5() const { return connection_.needs_v5; }
  bool refuses(const std::string& topic) const { return connection_.refusals.contains(topic); }
  /// What the broker denies, for the user. Empty if nothing is known to be denied.
  std::string denial() const;

 private:
  /// A message that should come back.
  struct Echo {
    Publication publication;
    std::uint64_t received_before = 0;
    bool heard = false;
    /// The tick at which it counts as missing. Set once the broker has acknowledged it.
    std::optional<std::int64_t> due;
    MqttLink::Done held;
  };
  struct Refusal {
    int code = 0;
    std::int64_t tick = 0;
  };
  struct Connection {
    MqttLink* link = nullptr;
    Mode mode = Mode::v3_only;
    bool listening = false;
    bool needs_v5 = false;
    /// Requests that only this check needs, and that have no answer yet.
    int asking = 0;
    std::map<std::uint64_t, Echo> echoes;
    std::map<std::string, Refusal> refusals;
    /// Own topics that used to come back, and the tick at which one last did not.
    std::map<std::string, std::int64_t> fallen_silent;
    bool may_probe = true;
    std::optional<std::int64_t> probe_due;
    std::uint64_t received_before_probe = 0;
    bool cannot_read = false;
  };

  bool is_own(std::string_view topic) const;
  void note_answer(const std::string& topic, int code);
  void hear(const std::string& topic, const std::string& payload);
  void miss(const Echo& echo);
  void probe();

  const MqttSession& session_;
  Mailbox& mailbox_;
  const std::string who_;
  /// Messages on the client's filters.
  std::atomic<std::uint64_t> received_ = 0;

  Connection connection_;
  std::int64_t ticks_ = 0;
  std::uint64_t last_echo_ = 0;
  std::set<std::string> came_back_;
  /// Some brokers end the connection at a request that they deny. The check must not cost the connection again.
  bool given_up_ = false;
  bool told_unconfirmed_ = false;
};

}  // namespace zerk
