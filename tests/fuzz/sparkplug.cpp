// Sessions of Sparkplug B edge nodes.

#include "connectors/payloads/decoder.hpp"
#include "decoder_promises.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace zerk;
  static const auto source = fuzz::source_with("format = 'sparkplug'");
  fuzz::play(fuzz::as_text(data, size), [] { return make_decoder(source, {}); });
  return 0;
}
