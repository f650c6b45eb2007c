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
  /// Whether the tag is of use. Gateways send many that feed no point, and text in those is not reported as an error.
  virtual bool wants(std::string_view /*tag*/) const { return true; }
  /// The decoder has passed over a value that is not wanted.
  virtual void unwanted() {}
  /// Whether a row of the register names the tag.
  virtual bool is_in_register(std::string_view /*tag*/) const { return false; }
  /// The time that a message gives for itself. A keep-alive has nothing else.
  virtual void dated(Time /*time*/) {}
  /// The message as a whole has a bad status, so it does not show that unchanged values still hold.
  virtual void source_is_bad() {}
  /// Tells the user of something that is wrong with a tag, though its readings are taken.
  virtual void warn(std::string_view /*tag*/, std::string_view /*text*/) {}
  /// So much of this message was of no use that the rest is not to be read.
  virtual bool has_had_enough() { return false; }
};

/// Turns one source's messages, given in the order of their arrival, into readings. Bad input is rejected through
/// the sink and never throws.
class Decoder {
 public:
  virtual ~Decoder() = default;

  virtual void decode(const Message& message, DecoderSink& sink) = 0;
  /// Called at start-up for each key stored through DecoderSink::remember, in any order.
  virtual void recall(std::string_view /*key*/, std::string_view /*value*/) {}
  /// Call it in order with the messages, at the point where the connection was lost. A restart counts as a lost
  /// connection: call it after the previous run's last message.
  virtual void connection_lost(Time /*time*/, DecoderSink& /*sink*/) {}
  /// About once a second, when no message is waiting.
  virtual void tick(Time /*now*/, DecoderSink& /*sink*/) {}
};

}  // namespace zerk
