#pragma once
// Writes Sparkplug B payloads by their field numbers, with none of the decoder's code.

#include <protozero/pbf_writer.hpp>
#include <variant>

#include "decoding.hpp"

namespace zerk::test {

struct Metric {
  std::string name;
  std::optional<std::uint64_t> alias;
  std::uint32_t type = 0;
  std::variant<std::monostate, std::uint32_t, std::uint64_t, float, double, bool, std::string> value;
  std::optional<int> at_s;  ///< From origin_time.
  bool historical = false;
  bool null = false;
  std::optional<std::uint32_t> quality;
  std::vector<Metric> members;
  bool definition = false;
};

inline std::int64_t ms_at(int seconds) { return unix_ms(origin_time + std::chrono::seconds(seconds)); }

inline void write_metric(protozero::pbf_writer& parent, const Metric& metric) {
  protozero::pbf_writer out(parent, 2);
  if (!metric.name.empty()) out.add_string(1, metric.name);
  if (metric.alias) out.add_uint64(2, *metric.alias);
  if (metric.at_s) out.add_int64(3, ms_at(*metric.at_s));
  if (metric.type != 0) out.add_uint32(4, metric.type);
  out.add_bool(5, metric.historical);
  out.add_bool(7, metric.null);
  if (metric.quality) {
    protozero::pbf_writer properties(out, 9);
    for (const auto* key : {"engHigh", "Quality"}) properties.add_string(1, key);
    for (const std::uint32_t value : {100U, *metric.quality}) protozero::pbf_writer(properties, 2).add_uint32(3, value);
  }
  if (const auto* value = std::get_if<std::uint32_t>(&metric.value)) out.add_uint32(10, *value);
  if (const auto* value = std::get_if<std::uint64_t>(&metric.value)) out.add_uint64(11, *value);
  if (const auto* value = std::get_if<float>(&metric.value)) out.add_float(12, *value);
  if (const auto* value = std::get_if<double>(&metric.value)) out.add_double(13, *value);
  if (const auto* value = std::get_if<bool>(&metric.value)) out.add_bool(14, *value);
  if (const auto* value = std::get_if<std::string>(&metric.value)) out.add_string(15, *value);
  if (metric.members.empty()) return;
  protozero::pbf_writer instance(out, 18);
  for (const auto& member : metric.members) write_metric(instance, member);
  instance.add_bool(5, metric.definition);
}

inline std::string sparkplug_payload(std::optional<int> seq, int at_s, const std::vector<Metric>& metrics) {
  std::string bytes;
  protozero::pbf_writer out(bytes);
  out.add_int64(1, ms_at(at_s));
  for (const auto& metric : metrics) write_metric(out, metric);
  if (seq) out.add_int32(3, *seq);
  return bytes;
}

}  // namespace zerk::test
