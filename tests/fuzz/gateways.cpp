// Gateways' JSON, read by every preset and by a layout of the user's own.

#include "connectors/payloads/decoder.hpp"
#include "decoder_promises.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace zerk;
  static const auto sources = [] {
    std::vector all{fuzz::source_with(R"(format = "json"
      topic = "#"
      records = ["data.0", "."]
      fields = "fields"
      value = ["v.1", "."]
      time = "t"
      time_unit = "us"
      tag = "{topic:2?}-{field}.{id?}")")};
    for (const auto* format :
         {"kepware", "opcua", "siemens_databus", "telegraf", "neuron", "umh", "things_stack", "chirpstack", "value"}) {
      all.push_back(fuzz::source_with(fmt::format("topic = '#'\nformat = '{}'", format)));
    }
    return all;
  }();
  for (const auto& source : sources) fuzz::play(fuzz::as_text(data, size), [&] { return make_decoder(source, {}); });
  return 0;
}
