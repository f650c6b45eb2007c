// Telemetry and store messages on zerk's own topics.

#include "connectors/payloads/decoder.hpp"
#include "decoder_promises.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace zerk;
  static const Zone zone = Zone::named("Europe/Paris").value();
  fuzz::play(fuzz::as_text(data, size), [] { return make_native_decoder("plant", zone, std::chrono::hours(1)); });
  return 0;
}
