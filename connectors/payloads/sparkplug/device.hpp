#pragma once

#include "connectors/payloads/common/tag_rules.hpp"
#include "connectors/payloads/sparkplug/wire.hpp"

namespace zerk::sparkplug {

/// What all of a source's devices have in common.
struct Source {
  static constexpr std::size_t most_metrics = 1'000'000;

  Duration hold;
  TagScalings scalings;
  /// How many its devices hold in all.
  std::size_t metrics = 0;
};

/// The metrics of one device, or of an edge node itself, with their current values.
class Device {
 public:
  /// `path` is group/node[/device].
  Device(std::string_view path, Source& source) : prefix_(std::string(path) + "/"), source_(source) {}
  ~Device() { source_.metrics -= metrics_.size(); }
  Device(const Device&) = delete;
  Device& operator=(const Device&) = delete;

  /// Whether a birth has arrived and is still valid.
  bool born() const { return born_; }

  void take_birth(const Message& message, const Payload& payload, DecoderSink& sink);
  /// False if there was a metric that no birth has announced.
  bool take_data(const Message& message, const Payload& payload, DecoderSink& sink);
  /// Restores a birth stored by an earlier run. The current values are unknown, but end() must still report their end.
  void recall_birth(const Payload& payload);

  /// Repeats the values last reported at or before `due`.
  void renew(Time due, Time now, DecoderSink& sink);
  /// A change may have been missed, so no value is repeated until it is reported again.
  void doubt() { ++trust_; }
  /// Forgets the aliases. The values stay valid until a birth replaces them or end() is called.
  void await_birth();
  /// Ends the values, and forgets the metrics.
  void end(Time now, DecoderSink& sink);

  /// When a message last came for it.
  Time heard = earliest;

 private:
  struct Metric {
    std::string_view tag;  ///< Its key in the map.
    const TagScaling* scaling = nullptr;
    std::optional<double> value;
    Time time;                  ///< Of the last live reading.
    Time reported;              ///< When it was last reported or repeated, by our clock.
    Time not_before;            ///< Just after the last reading that we timed ourselves.
    std::uint64_t sent_ms = 0;  ///< The time of the message that last reported it.
    std::uint32_t datatype = 0;
    std::uint32_t birth = 0;
    std::uint32_t trust = 0;
    bool standing = false;
    bool control = false;
  };

  /// Calls `each` with every metric that holds a value, and its entry, which is null if it has none.
  template <class Each>
  void walk(const Payload& payload, bool announcing, Each each);
  Metric* identify(const WireMetric& wire, std::string_view parent, bool announcing);
  void begin_birth();
  void report(Metric& metric, const WireMetric& wire, std::uint64_t time_ms, const Message& message, DecoderSink& sink);
  void report_own(Metric& metric, std::optional<double> value, Time now, DecoderSink& sink) const;

  std::string prefix_;
  Source& source_;
  ByText<Metric> metrics_;
  std::unordered_map<std::uint64_t, Metric*> aliases_;  ///< Null for one that a birth gave twice.
  std::string tag_;
  Time not_before_;  ///< Just after the end of the metrics that it has forgotten.
  std::uint32_t birth_ = 0;
  std::uint32_t trust_ = 1;
  bool born_ = false;
};

}  // namespace zerk::sparkplug
