#include "connectors/mqtt/reporter.hpp"

#include <utility>

#include "scheduler/core/text.hpp"

namespace zerk {

MqttReporter::MqttReporter(const BrokerSettings& broker, const MqttSession& session, const MqttHandlers& handlers)
    : handlers_(handlers),
      who_(fmt::format("MQTT broker {} ({}, as {})", broker.name,
                       normalise_broker_url(broker.url).value_or("no address"), printable(session.client_id))) {}

void MqttReporter::state(bool connected, const std::string& reason) {
  if (state_ == std::pair(connected, reason)) return;
  state_ = {connected, reason};
  if (reason.empty()) {
    spdlog::info("{}: connected", who_);
  } else {
    spdlog::warn("{}: {}{}; will keep trying", who_, connected ? "connected, but " : "", reason);
  }
  call_guarded("reporting the state", handlers_.on_state, connected, reason);
}

void MqttReporter::stopped() {
  if (state_ && state_->first) call_guarded("reporting the state", handlers_.on_state, false, std::string("stopped"));
}

void MqttReporter::session(bool kept) { call_guarded("reporting the session", handlers_.on_session, kept); }

void MqttReporter::denial(const std::string& denial, bool connected) {
  if (std::exchange(denial_, denial) == denial) return;
  if (!denial.empty()) {
    spdlog::error("{}: {}", who_, denial);
  } else if (connected) {
    spdlog::info("{}: the broker is no longer seen to deny anything", who_);
  }
  call_guarded("reporting a denial", handlers_.on_denial, denial);
}

void MqttReporter::warn_once(const std::string& warning) {
  if (warned_.insert(warning).second) spdlog::warn("{}: {}", who_, warning);
}

}  // namespace zerk
