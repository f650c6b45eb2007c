#pragma once

#include <atomic>
#include <mutex>

#include "connectors/mqtt/client.hpp"
#include "daemon/intake/routing.hpp"
#include "daemon/serve/session_history.hpp"
#include "daemon/state/host.hpp"
#include "storage/journal/journal.hpp"

namespace zerk {

/// The daemon's connections to brokers. Each message is in the journal before it is acknowledged. Any thread may
/// publish or ask; one alone opens and closes.
class Links {
 public:
  Links(JournalWriter& journal, const Database& db) : journal_(journal), sessions_(db, real_clock) {}
  ~Links() { close(); }

  void open(std::vector<PlannedConnection> connections);
  void close();

  /// As MqttClient::publish. With no such connection, `done` hears false.
  void publish(std::string_view connection, std::string topic, std::string payload, int qos, bool retained,
               std::function<void(bool)> done = {});
  void publish(std::string_view connection, Publication publication, std::function<void(MqttOutcome)> done);
  std::vector<ConnectionState> states() const;
  /// Since when the main broker has been connected.
  std::optional<Time> main_connected() const;
  /// Why messages are not being taken; empty where they are.
  std::string blockage() const;
  /// Stores what is known of the brokers' sessions.
  Job& session_job() { return sessions_; }

 private:
  void take(const JournalRecord& record);
  void set_state(std::size_t index, bool connected, const std::string& reason);
  void set_denial(std::size_t index, const std::string& denial);
  std::shared_ptr<MqttClient> client_of(std::string_view connection) const;

  JournalWriter& journal_;
  SessionHistory sessions_;
  std::atomic<bool> closing_ = false;

  mutable std::mutex mutex_;
  std::vector<std::shared_ptr<MqttClient>> clients_;
  std::vector<ConnectionState> states_;
  std::string blockage_;
};

}  // namespace zerk
