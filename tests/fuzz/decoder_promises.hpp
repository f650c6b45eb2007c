#pragma once
// Plays an input to a decoder as a series of messages. Each is "~", a letter for what happens first, the topic, a line
// break and the payload. The letters are R (retained), L (connection lost), C (crash and restart) and T (time passes).

#include <cmath>
#include <functional>
#include <map>

#include "connectors/payloads/common/values.hpp"
#include "require.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::fuzz {

struct PromisedSink : DecoderSink {
  void take(const Reading& reading) override {
    require(!reading.name.empty() && reading.name.size() <= longest_tag_bytes,
            "a reading has a name of bounded length");
    require(std::isfinite(reading.value.value_or(0)), "a value is finite");
    require(reading.time > earliest - one_day && reading.time < latest + one_day, "a time can be printed");
    require(reading.value || !reading.renewal, "only a value is renewed");
  }

  void reject(Rejection, std::string_view detail) override {
    require(!detail.empty() && printable(detail, 2000) == detail, "a rejection is one short printable line");
  }

  void remember(std::string_view key, std::string_view value) override {
    memory[std::string(key)] = value;
    if (value.empty()) memory.erase(std::string(key));
  }

  void send(std::string_view topic, std::string_view) override {
    require(split(topic, '/').size() == 4 && topic.find_first_of("+#") == std::string_view::npos,
            "a command goes to one node");
  }

  std::map<std::string, std::string> memory;
};

inline SourceSettings source_with(const std::string& keys) {
  const auto top = Section::parse("[[source]]\ntags = { '*e*p' = { unit = 'degF', scale = 1e15 } }\n" + keys, {});
  auto source = read_sources(top, std::chrono::hours(1)).at(0);
  require(top.faults().empty(), "the target's settings are valid");
  return source;
}

inline void play(std::string_view input, const std::function<std::unique_ptr<Decoder>()>& make) {
  PromisedSink sink;
  auto decoder = make();
  Time now = from_unix_ms(1'760'000'060'000);
  while (input.size() > 2) {
    const char event = input[1];
    input.remove_prefix(2);
    const auto message = input.substr(0, input.find("\n~"));
    input.remove_prefix(std::min(message.size() + 1, input.size()));

    if (event == 'C') {
      decoder = make();
      for (const auto& [key, value] : sink.memory) decoder->recall(key, value);
    }
    if (event == 'L') decoder->connection_lost(now, sink);
    if (event == 'T') decoder->tick(now += std::chrono::minutes(40), sink);
    const auto topic = message.substr(0, message.find('\n'));
    // A copy of its exact size, so that a read past the end is seen.
    const std::vector payload(message.begin() + std::min(topic.size() + 1, message.size()), message.end());
    decoder->decode({topic, {payload.data(), payload.size()}, now, event == 'R'}, sink);
  }
}

}  // namespace zerk::fuzz
