#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "config/source_settings.hpp"
#include "connectors/mqtt/session.hpp"
#include "scheduler/core/reading.hpp"
#include "scheduler/core/zone.hpp"

namespace zerk {

struct Message {
  std::string_view topic;
  std::string_view payload;
  Time received;
  bool retained = false;
};

class DecoderSink : public ReadingSink {
 public:
  /// State to store with the readings and give back through Decoder::recall, so that messages replayed after a crash
  /// still decode. Keys are text and the decoder's own; values are bytes. An empty value forgets the key.
  virtual void remember(std::string_view key, std::string_view value) = 0;
  /// To be published on the source's connection at QoS 0, not retained.
  virtual void send(std::string_view topic, std::string_view payload) = 0;
  /// Gateways carry many tags that feed no point. One that is not wanted is not rejected for holding text.
  virtual bool wants(std::string_view /*tag*/) const { return true; }
};

/// Turns one source's messages, given in the order of their arrival, into readings. Bad input is rejected through
/// the sink and never throws.
class Decoder {
 public:
  virtual ~Decoder() = default;

  virtual void decode(const Message& message, DecoderSink& sink) = 0;
  /// At start, for each key remembered, in any order.
  virtual void recall(std::string_view /*key*/, std::string_view /*value*/) {}
  /// In its place among the messages. A restart is a lost connection too: call it after the old run's last message.
  virtual void connection_lost(Time /*time*/, DecoderSink& /*sink*/) {}
  /// About once a second, when no message is waiting.
  virtual void tick(Time /*now*/, DecoderSink& /*sink*/) {}
};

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
