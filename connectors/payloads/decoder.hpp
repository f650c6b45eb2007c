#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "config/source_settings.hpp"
#include "connectors/mqtt/session.hpp"
#include "connectors/payloads/common/decoder_interface.hpp"
#include "scheduler/core/zone.hpp"

namespace zerk {

/// For telemetry, telemetry/<asset>[/<point>] and stores/<store>. It rejects any other topic as unknown.
std::unique_ptr<Decoder> make_native_decoder(std::string site, Zone zone, Duration hold);
std::unique_ptr<Decoder> make_decoder(const SourceSettings& source, Zone zone);

/// What to subscribe to for a source, in this order, and which messages to give its decoder.
std::vector<std::string> source_filters(const SourceSettings& source);

/// The session of a source that cannot share its broker's connection, as Sparkplug cannot. `client_id` is that of the
/// shared connection: the session's own id, and the default host id, are made from it. To listen without being seen
/// as a host, clear its `presence`.
std::optional<MqttSession> own_session(const SourceSettings& source, std::string_view client_id);

}  // namespace zerk
