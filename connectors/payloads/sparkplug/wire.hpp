#pragma once
// Sparkplug B's protocol buffers, by the field numbers of its specification.

#include <cstdint>
#include <string>
#include <vector>

#include "connectors/payloads/common/values.hpp"

namespace zerk::sparkplug {

/// Its texts point into the payload.
struct WireMetric {
  enum class Holds : std::uint8_t { nothing, whole, real, flag, text, members, other };

  std::string_view name;
  std::optional<std::uint64_t> alias;
  std::uint64_t timestamp_ms = 0;  ///< 0 where there is none.
  std::uint32_t datatype = 0;      ///< Likewise.
  std::uint8_t depth = 0;          ///< How many templates it lies within.
  bool historical = false;
  bool usable = true;  ///< Neither null nor of bad quality.

  Holds holds = Holds::nothing;
  std::uint64_t whole = 0;
  double real = 0;
  std::string_view text;

  /// An integer's sign depends on its datatype. A data message may omit that, so pass the one from the birth.
  Value value(std::uint32_t declared_datatype) const;
};

inline constexpr std::size_t deepest_template = 16;

struct Payload {
  std::string_view bytes;  ///< Uncompressed.
  std::uint64_t timestamp_ms = 0;
  std::optional<std::uint64_t> seq;
  /// The members of a template instance come directly after it. Those of a template definition are left out.
  std::vector<WireMetric> metrics;

  std::optional<std::uint64_t> bd_seq() const;
};

/// Keeps its buffers from one message to the next, so a payload lasts only until the next parse.
class PayloadParser {
 public:
  /// Also unpacks what Eclipse Tahu and Ignition compress with DEFLATE or GZIP.
  Result<const Payload*> parse(std::string_view bytes);

 private:
  Payload payload_;
  std::string unpacked_;
};

std::string rebirth_command(Time now);

}  // namespace zerk::sparkplug
