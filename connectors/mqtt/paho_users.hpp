#pragma once
// The rules for sharing Paho, whose state belongs to the whole process.
//
// Paho has one frame buffer for all WebSocket connections, so only one may exist. A connection that breaks within a
// frame leaves bytes there, which spoil every later handshake. Paho clears the buffer only when its last client has
// gone, so then every connection of the process has to step aside for a moment.

#include <functional>

namespace zerk {

/// Calls `create`, which makes one Paho client. Throws instead if that would be a second WebSocket connection.
void add_paho_user(bool websocket, const std::function<void()>& create);
/// Calls `destroy`, which destroys that client. `connected` says whether a broker ever accepted it.
void remove_paho_user(bool websocket, bool connected, const std::function<void()>& destroy);

/// While this holds, every connection should end, and none begin.
bool paho_needs_restart();

}  // namespace zerk
