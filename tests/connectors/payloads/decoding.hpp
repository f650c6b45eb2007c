#pragma once

#include <map>
#include <set>

#include "connectors/payloads/decoder.hpp"
#include "connectors/payloads/topics.hpp"
#include "scheduler/core/text.hpp"
#include "tests/support/catch.hpp"

namespace zerk::test {

/// 2025-10-09T08:53:20Z.
inline constexpr Time origin_time = from_unix_ms(1'760'000'000'000);

using Lines = std::vector<std::string>;

/// Feeds a decoder, and writes down what it does: a reading as "name = value @ seconds from origin_time", with ", still
/// @" and the message's time where that repeats it.
class Decoding : public DecoderSink {
 public:
  explicit Decoding(std::unique_ptr<Decoder> made) : decoder(std::move(made)) {}

  Lines feed(std::string_view topic, std::string_view payload, bool retained = false) {
    decoder->decode({topic, payload, now, retained}, *this);
    return drain();
  }

  /// As after a restart.
  void recall_from(const Decoding& earlier) {
    memory = earlier.memory;
    for (const auto& [key, value] : memory) decoder->recall(key, value);
  }

  Lines drain() { return std::exchange(lines_, {}); }

  void take(const Reading& reading) override {
    auto name = std::string(reading.name);
    if (reading.origin != Origin::tag) {
      name = fmt::format("{} {}{}{} {}", name_of(reading.origin), name, reading.point.empty() ? "" : "|", reading.point,
                         name_of(reading.signal));
    }
    const auto seconds = [&](Time time) { return rounded(in_hours(time - origin) * 3600, 3); };
    lines_.push_back(fmt::format("{} = {} @ {}{}{}", name, reading.value ? rounded(*reading.value, 4) : "none",
                                 seconds(reading.time), reading.renewal ? " again" : "",
                                 reading.repeated_at ? ", still @ " + seconds(*reading.repeated_at) : ""));
    hold = reading.hold;
  }

  void reject(Rejection reason, std::string_view detail) override {
    lines_.emplace_back(name_of(reason));
    complaint = detail;
  }

  void remember(std::string_view key, std::string_view value) override {
    memory[std::string(key)] = value;
    if (value.empty()) memory.erase(std::string(key));
  }

  void send(std::string_view topic, std::string_view payload) override {
    lines_.push_back(fmt::format("send {}", topic));
    sent = payload;
  }

  bool wants(std::string_view tag) const override { return !unwanted.contains(std::string(tag)); }

  bool is_in_register(std::string_view tag) const override { return in_register.contains(std::string(tag)); }
  void warn(std::string_view /*tag*/, std::string_view text) override {
    lines_.emplace_back("warning");
    complaint = text;
  }

  std::unique_ptr<Decoder> decoder;
  Time origin = origin_time;
  Time now = origin_time + std::chrono::seconds(60);
  std::set<std::string> unwanted, in_register;
  std::map<std::string, std::string> memory;
  Duration hold{};        ///< The last reading's.
  std::string complaint;  ///< The last rejection's detail.
  std::string sent;       ///< The last payload sent.

 private:
  Lines lines_;
};

/// From the keys of one [[source]].
inline SourceSettings source_from(const std::string& keys) {
  const auto top = Section::parse("[[source]]\n" + keys, {});
  const auto sources = read_sources(top, std::chrono::hours(1));
  for (const auto& fault : top.faults()) FAIL(fault.message);
  return sources.at(0);
}

inline Decoding decoding_of(const std::string& keys) { return Decoding(make_decoder(source_from(keys), {})); }

}  // namespace zerk::test
