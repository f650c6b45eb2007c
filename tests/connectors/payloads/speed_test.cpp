#include <ctime>

#include "edge_node.hpp"

namespace zerk::test {
namespace {

constexpr int batch_count = 20;
constexpr int batch_size = 1000;

struct Counting : Decoding {
  explicit Counting(const std::string& format) : Decoding(decoding_of("format = '" + format + "'")) {}
  void take(const Reading&) override { ++taken; }
  int taken = 0;
};

std::string tag_number(int number) { return fmt::format("Line{}.Pump{}.Temp", number / batch_size, number); }

void print_cost(std::string_view name, Counting& counting, const std::string& topic, const Lines& batches) {
  constexpr int rounds = 256;
  counting.taken = 0;
  const auto start = std::clock();
  for (int round = 0; round < rounds; ++round) {
    for (const auto& batch : batches) counting.feed(topic, batch);
  }
  const double cpu_ns = 1e9 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  CHECK(counting.taken == rounds * batch_count * batch_size);
  fmt::print("{}: {:.0f} ns a value\n", name, cpu_ns / counting.taken);
}

}  // namespace

// Hidden, since it measures and judges no time.
TEST_CASE("the cost of decoding 20,000 tags in batches of 1,000", "[.speed]") {
  Lines json(batch_count);
  std::vector<Metric> birth;
  std::vector<std::vector<Metric>> by_alias(batch_count);
  std::vector<std::vector<Metric>> by_name(batch_count);
  for (int i = 0; i < batch_count * batch_size; ++i) {
    const double value = 60 + i % 997 / 8.0;
    json[i / batch_size] += fmt::format(R"(,{{"id":"{}","v":{},"q":true,"t":{}}})", tag_number(i), value, ms_at(i));
    birth.push_back({.name = tag_number(i), .alias = i, .type = 10, .value = value});
    by_alias[i % batch_count].push_back({.alias = i, .value = value, .at_s = 1});
    by_name[i % batch_count].push_back({.name = tag_number(i), .type = 10, .value = value, .at_s = 1});
  }
  for (auto& batch : json) batch = R"({"timestamp":1760000010000,"values":[)" + batch.substr(1) + "]}";
  Counting kepware("kepware");
  print_cost("Kepware", kepware, "iotgateway", json);

  for (const auto* metrics : {&by_alias, &by_name}) {
    Counting host("sparkplug");
    host.feed("spBv1.0/G/NBIRTH/N", sparkplug_payload(0, 0, birth));
    Lines batches;
    for (const auto& batch : *metrics) batches.push_back(sparkplug_payload(std::nullopt, 1, batch));
    print_cost(metrics == &by_alias ? "Sparkplug by alias" : "Sparkplug by name", host, "spBv1.0/G/NDATA/N", batches);
  }
}

}  // namespace zerk::test
