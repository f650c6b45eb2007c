#include "daemon/serve/links.hpp"

#include <spdlog/spdlog.h>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

constexpr Duration journal_retry{200};

}  // namespace

void Links::open(std::vector<PlannedConnection> connections) {
  closing_ = false;
  std::vector<std::shared_ptr<MqttClient>> clients;
  std::vector<ConnectionState> states;
  for (PlannedConnection& planned : connections) {
    const std::string name = planned.name;
    // Whatever a decoder knew of an earlier connection is void.
    const auto note_loss = [this, name, clean = !planned.session.persistent] {
      if (clean) std::ignore = journal_.append({JournalRecord::Kind::connection_lost, wall_clock(), name});
    };
    note_loss();
    MqttHandlers handlers;
    handlers.on_message = [this, name](std::string_view topic, std::string_view payload, bool retained) {
      take({retained ? JournalRecord::Kind::retained_message : JournalRecord::Kind::message, wall_clock(), name, topic,
            payload});
    };
    handlers.on_state = [this, name, note_loss, index = clients.size()](bool connected, const std::string& reason) {
      if (!connected) {
        note_loss();
        sessions_.end(name);
      }
      set_state(index, connected, reason);
    };
    handlers.on_denial = [this, index = clients.size()](const std::string& denial) { set_denial(index, denial); };
    handlers.on_session = [this, name, identity = planned.broker.url + " " + planned.session.client_id](bool kept) {
      if (const auto gap = sessions_.begin(name, identity, kept)) {
        spdlog::error(
            "broker {} lost zerk's session, so messages published from {} to {} are missing. Is its persistence on?",
            quote(name), rfc3339(gap->from), rfc3339(gap->to));
      }
    };
    states.push_back({name, false, wall_clock(), "not connected yet"});
    clients.push_back(
        std::make_shared<MqttClient>(std::move(planned.broker), std::move(planned.session), std::move(handlers)));
  }
  {
    const std::lock_guard lock(mutex_);
    clients_ = clients;
    states_ = std::move(states);
  }
  for (const auto& client : clients) client->start();
}

void Links::close() {
  closing_ = true;
  std::unique_lock lock(mutex_);
  const auto clients = std::exchange(clients_, {});
  states_.clear();
  lock.unlock();
  for (const auto& client : clients) client->stop();
}

void Links::take(const JournalRecord& record) {
  // Returning would acknowledge the message, so while it cannot be stored this waits, and the broker keeps the rest.
  for (bool blocked = false;; blocked = true) {
    const auto stored = journal_.append(record);
    if (stored && !blocked) return;
    {
      const std::lock_guard lock(mutex_);
      blockage_ = stored ? "" : stored.error().message;
    }
    if (stored) return spdlog::info("the journal can be written again: taking messages");
    if (!blocked)
      spdlog::error("cannot write the journal ({}): taking no messages until it can be", stored.error().message);
    if (closing_) {
      spdlog::critical("stopping at once, so that the broker keeps the message that could not be stored");
      std::_Exit(1);
    }
    std::this_thread::sleep_for(journal_retry);
  }
}

void Links::set_state(std::size_t index, bool connected, const std::string& reason) {
  const std::lock_guard lock(mutex_);
  if (index >= states_.size()) return;
  ConnectionState& state = states_[index];
  if (std::exchange(state.connected, connected) != connected) state.since = wall_clock();
  state.error = reason;
}

void Links::set_denial(std::size_t index, const std::string& denial) {
  const std::lock_guard lock(mutex_);
  if (index < states_.size()) states_[index].denial = denial;
}

std::shared_ptr<MqttClient> Links::client_of(std::string_view connection) const {
  const std::lock_guard lock(mutex_);
  const auto state = std::ranges::find(states_, connection, &ConnectionState::name);
  return state == states_.end() ? nullptr : clients_[state - states_.begin()];
}

void Links::publish(std::string_view connection, std::string topic, std::string payload, int qos, bool retained,
                    std::function<void(bool)> done) {
  if (const auto client = client_of(connection)) {
    client->publish(std::move(topic), std::move(payload), qos, retained, std::move(done));
  } else if (done) {
    done(false);
  }
}

void Links::publish(std::string_view connection, Publication publication, std::function<void(MqttOutcome)> done) {
  const auto client = client_of(connection);
  client ? client->publish(std::move(publication), std::move(done)) : done(MqttOutcome::failed);
}

std::vector<ConnectionState> Links::states() const {
  const std::lock_guard lock(mutex_);
  auto states = states_;
  for (ConnectionState& state : states) state.losses = sessions_.losses(state.name);
  return states;
}

std::optional<Time> Links::main_connected() const {
  const std::lock_guard lock(mutex_);
  const auto state = std::ranges::find(states_, main_broker, &ConnectionState::name);
  return state != states_.end() && state->connected ? std::optional(state->since) : std::nullopt;
}

std::string Links::blockage() const {
  const std::lock_guard lock(mutex_);
  return blockage_;
}

}  // namespace zerk
