// Any bytes as a file of telemetry.

#include <cmath>

#include "connectors/tables/telemetry.hpp"
#include "table_promises.hpp"

namespace {

using namespace zerk;

struct CheckingSink : ReadingSink {
  std::size_t calls = 0;

  void take(const Reading& reading) override {
    ++calls;
    fuzz::require(!reading.name.empty() && is_utf8(reading.name), "a reading has an owner");
    fuzz::require(std::isfinite(reading.value.value_or(0)), "a value is finite");
  }

  void reject(Rejection, std::string_view detail) override {
    ++calls;
    fuzz::require(detail.starts_with("row ") && is_utf8(detail), "a rejection names its row");
  }
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const TableOptions options{.zone = Zone::named("Europe/Paris").value()};
  CheckingSink sink;
  const auto source = TableSource::memory("input", fuzz::as_text(data, size));
  const auto layout = read_telemetry(source, options, {.asset = size % 3 == 0 ? "M-1" : ""}, sink);
  fuzz::require_sound_layout(layout, sink.calls);
  return 0;
}
