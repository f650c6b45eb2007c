#pragma once

#include <atomic>
#include <string>

#include "config/broker_settings.hpp"

namespace zerk {

/// Why a connection failed before the broker said anything in MQTT. Paho reports all such failures alike, and its
/// hook for TLS errors crashes, so this takes the same steps itself and sees which one fails. It sends no password.
/// It takes a few seconds at most, and gives up soon after `cancelled` is set.
std::string diagnose_connection(const BrokerSettings& broker, const std::atomic<bool>& cancelled);

/// The likely cause of connections that keep ending soon after they began. `unanswered` is what the client was doing at
/// the end, such as "subscribes"; it is empty if the broker had answered that.
std::string describe_repeated_loss(const std::string& client_id, const std::string& unanswered);

}  // namespace zerk
