#include "connectors/mqtt/paho_users.hpp"

#include <atomic>
#include <mutex>
#include <stdexcept>

namespace zerk {
namespace {

/// Serialises creating and destroying clients. Paho starts its threads with the first client and stops them with the
/// last. It releases its own lock while they stop, so that lock is not enough.
std::mutex paho_lifetime;
int paho_clients = 0;
bool websocket_in_use = false;
bool frames_may_be_left = false;
std::atomic<bool> restart_needed = false;

}  // namespace

void add_paho_user(bool websocket, const std::function<void()>& create) {
  const std::lock_guard lock(paho_lifetime);
  if (websocket && websocket_in_use) {
    throw std::runtime_error("a second WebSocket connection would garble messages; use mqtt:// or mqtts://");
  }
  create();
  ++paho_clients;
  websocket_in_use = websocket_in_use || websocket;
}

void remove_paho_user(bool websocket, bool connected, const std::function<void()>& destroy) {
  const std::lock_guard lock(paho_lifetime);
  destroy();
  if (websocket) {
    websocket_in_use = false;
    // Most connections end between frames, so the others are disturbed only once the next attempt has failed.
    if (!connected && frames_may_be_left) restart_needed = true;
    frames_may_be_left = frames_may_be_left || connected;
  }
  if (--paho_clients > 0) return;
  frames_may_be_left = false;
  restart_needed = false;
}

bool paho_needs_restart() { return restart_needed; }

}  // namespace zerk
