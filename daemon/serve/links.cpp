#include "daemon/serve/links.hpp"

#include <spdlog/spdlog.h>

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
    handlers.on_state = [this, note_loss, index = clients.size()](bool connected, const std::string& reason) {
      if (!connected) note_loss();
      set_state(index, connected, reason);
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

void Links::publish(std::string_view connection, std::string topic, std::string payload, int qos, bool retained,
                    std::function<void(bool)> done) {
  std::unique_lock lock(mutex_);
  const auto state = std::ranges::find(states_, connection, &ConnectionState::name);
  const auto client = state == states_.end() ? nullptr : clients_[state - states_.begin()];
  lock.unlock();
  if (client) {
    client->publish(std::move(topic), std::move(payload), qos, retained, std::move(done));
  } else if (done) {
    done(false);
  }
}

std::vector<ConnectionState> Links::states() const {
  const std::lock_guard lock(mutex_);
  return states_;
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
