#pragma once

#include <string_view>

#include "scheduler/core/reading.hpp"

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

}  // namespace zerk
