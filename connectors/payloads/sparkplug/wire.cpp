#include "connectors/payloads/sparkplug/wire.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <protozero/pbf_reader.hpp>
#include <protozero/pbf_writer.hpp>

namespace zerk::sparkplug {
namespace {

using protozero::pbf_reader;
using Holds = WireMetric::Holds;

enum PayloadField : std::uint8_t { payload_timestamp = 1, payload_metrics, payload_seq, payload_uuid, payload_body };
enum MetricField : std::uint8_t {
  metric_name = 1,
  metric_alias,
  metric_timestamp,
  metric_datatype,
  metric_is_historical,
  metric_is_null = 7,
  metric_properties = 9,
  metric_int,
  metric_long,
  metric_float,
  metric_double,
  metric_boolean,
  metric_string,
  metric_bytes,
  metric_dataset,
  metric_template,
};
enum PropertyField : std::uint8_t { property_keys = 1, property_values, property_int, property_long };
enum TemplateField : std::uint8_t { template_metrics = 2, template_is_definition = 5 };
enum Datatype : std::uint8_t { int8 = 1, int64 = 4, uint8 = 5, uint64 = 8, boolean = 11 };

constexpr std::uint64_t good_quality = 192;
/// Limits memory: an empty metric takes two bytes in the payload, but about forty times that once parsed.
constexpr std::size_t most_in_a_message = 1'000'000;

// A field of the wrong wire type matches no case, and is skipped like an unknown one.
constexpr auto varint(std::uint8_t field) { return protozero::tag_and_type(field, protozero::pbf_wire_type::varint); }
constexpr auto fixed32(std::uint8_t field) { return protozero::tag_and_type(field, protozero::pbf_wire_type::fixed32); }
constexpr auto fixed64(std::uint8_t field) { return protozero::tag_and_type(field, protozero::pbf_wire_type::fixed64); }
constexpr auto sized(std::uint8_t field) {
  return protozero::tag_and_type(field, protozero::pbf_wire_type::length_delimited);
}

struct OverLimit : protozero::exception {};

std::string_view text_of(pbf_reader& reader) {
  const auto view = reader.get_view();
  return {view.data(), view.size()};
}

bool is_good_quality(pbf_reader value) {
  while (value.next()) {
    const auto field = value.tag_and_type();
    if (field == varint(property_int) || field == varint(property_long)) return value.get_uint64() == good_quality;
    value.skip();
  }
  return true;
}

/// Keys and values are two lists, matched by position.
bool has_good_quality(pbf_reader keys) {
  auto values = keys;
  while (keys.next(property_keys, protozero::pbf_wire_type::length_delimited)) {
    if (!values.next(property_values, protozero::pbf_wire_type::length_delimited)) break;
    const auto value = values.get_message();
    if (text_of(keys) == "Quality") return is_good_quality(value);
  }
  return true;
}

void read_metric(pbf_reader reader, std::uint8_t depth, std::vector<WireMetric>& metrics) {
  if (depth > deepest_template || metrics.size() >= most_in_a_message) throw OverLimit();
  WireMetric& metric = metrics.emplace_back();
  metric.depth = depth;
  pbf_reader members;
  const auto hold = [&](Holds kind, auto& place, auto value) {
    metric.holds = kind;
    place = value;
  };
  while (reader.next()) {
    switch (reader.tag_and_type()) {
      case sized(metric_name): metric.name = text_of(reader); break;
      case varint(metric_alias): metric.alias = reader.get_uint64(); break;
      case varint(metric_timestamp): metric.timestamp_ms = reader.get_uint64(); break;
      case varint(metric_datatype): metric.datatype = reader.get_uint32(); break;
      case varint(metric_is_historical): metric.historical = reader.get_uint64() != 0; break;
      case varint(metric_is_null): metric.usable &= reader.get_uint64() == 0; break;
      case sized(metric_properties): metric.usable &= has_good_quality(reader.get_message()); break;
      case varint(metric_int):
      case varint(metric_long): hold(Holds::whole, metric.whole, reader.get_uint64()); break;
      case fixed32(metric_float): hold(Holds::real, metric.real, reader.get_float()); break;
      case fixed64(metric_double): hold(Holds::real, metric.real, reader.get_double()); break;
      case varint(metric_boolean): hold(Holds::flag, metric.whole, reader.get_uint64()); break;
      case sized(metric_string): hold(Holds::text, metric.text, text_of(reader)); break;
      case sized(metric_bytes):
      case sized(metric_dataset): hold(Holds::other, metric.text, text_of(reader)); break;
      case sized(metric_template): hold(Holds::members, members, reader.get_message()); break;
      default: reader.skip();
    }
  }
  if (metric.holds != Holds::members) return;
  if (auto flags = members; flags.next(template_is_definition, protozero::pbf_wire_type::varint)) {
    if (flags.get_uint64() != 0) return metrics.pop_back();
  }
  while (members.next(template_metrics, protozero::pbf_wire_type::length_delimited)) {
    read_metric(members.get_message(), depth + 1, metrics);
  }
}

/// Returns the body, if that is another payload in compressed form.
std::optional<std::string_view> read_payload(std::string_view bytes, Payload& payload) {
  payload.bytes = bytes;
  payload.timestamp_ms = 0;
  payload.seq.reset();
  payload.metrics.clear();
  // A very large message must not leave its room behind for good.
  if (payload.metrics.capacity() > most_in_a_message / 10) payload.metrics.shrink_to_fit();
  bool compressed = false;
  std::string_view body;
  for (pbf_reader reader(bytes.data(), bytes.size()); reader.next();) {
    switch (reader.tag_and_type()) {
      case varint(payload_timestamp): payload.timestamp_ms = reader.get_uint64(); break;
      case sized(payload_metrics): read_metric(reader.get_message(), 0, payload.metrics); break;
      case varint(payload_seq): payload.seq = reader.get_uint64(); break;
      case sized(payload_uuid): compressed = text_of(reader) == "SPBV1.0_COMPRESSED"; break;
      case sized(payload_body): body = text_of(reader); break;
      default: reader.skip();
    }
  }
  return compressed ? std::optional(body) : std::nullopt;
}

bool unpack(std::string_view packed, std::string& unpacked) {
  constexpr int zlib_or_gzip = MAX_WBITS + 32;
  constexpr std::size_t step_bytes = 64 << 10;
  z_stream stream{.next_in = reinterpret_cast<const Bytef*>(packed.data()),
                  .avail_in = static_cast<uInt>(packed.size())};
  int status = inflateInit2(&stream, zlib_or_gzip);
  while (status == Z_OK && stream.total_out < largest_payload_bytes) {
    unpacked.resize(stream.total_out + step_bytes);
    stream.next_out = reinterpret_cast<Bytef*>(&unpacked[stream.total_out]);
    stream.avail_out = step_bytes;
    status = inflate(&stream, Z_NO_FLUSH);
  }
  unpacked.resize(stream.total_out);
  inflateEnd(&stream);
  return status == Z_STREAM_END;
}

Value whole_value(std::uint64_t whole, std::uint32_t datatype) {
  if (datatype == boolean) return {Value::Kind::flag, whole != 0 ? 1.0 : 0.0};
  if (datatype < int8 || datatype > uint64) return {Value::Kind::other};
  // Publishers sign-extend negative numbers to different widths, so use only the bits of the declared type.
  const auto spare_bits = 64 - (8U << (datatype - int8) % (uint8 - int8));
  whole <<= spare_bits;
  return {Value::Kind::number, datatype <= int64 ? static_cast<double>(static_cast<std::int64_t>(whole) >> spare_bits)
                                                 : static_cast<double>(whole >> spare_bits)};
}

}  // namespace

Value WireMetric::value(std::uint32_t declared_datatype) const {
  if (!usable || holds == Holds::nothing) return {};
  if (holds == Holds::real) return {Value::Kind::number, real};
  if (holds == Holds::flag) return whole_value(whole, boolean);
  if (holds == Holds::whole) return whole_value(whole, datatype != 0 ? datatype : declared_datatype);
  return holds == Holds::text ? text_value(text) : Value{Value::Kind::other};
}

std::optional<std::uint64_t> Payload::bd_seq() const {
  for (const auto& metric : metrics) {
    if (metric.name == "bdSeq" && metric.depth == 0 && metric.holds == Holds::whole) return metric.whole;
  }
  return std::nullopt;
}

Result<const Payload*> PayloadParser::parse(std::string_view bytes) {
  try {
    const auto packed = read_payload(bytes, payload_);
    if (!packed) return &payload_;
    const auto outer_seq = payload_.seq;
    if (!unpack(*packed, unpacked_) || read_payload(unpacked_, payload_)) {
      return refuse("the compressed body is damaged, or unpacks to more than {} MiB", largest_payload_bytes >> 20);
    }
    if (!payload_.seq) payload_.seq = outer_seq;
    return &payload_;
  } catch (const OverLimit&) {
    return refuse("the message has over a million metrics, or templates nested more than {} deep", deepest_template);
  } catch (const protozero::exception&) {
    return refuse("the message is not a Sparkplug B payload, or is cut short");
  }
}

std::string rebirth_command(Time now) {
  std::string bytes;
  protozero::pbf_writer payload(bytes);
  payload.add_int64(payload_timestamp, unix_ms(now));
  {
    protozero::pbf_writer metric(payload, payload_metrics);
    metric.add_string(metric_name, "Node Control/Rebirth");
    metric.add_int64(metric_timestamp, unix_ms(now));
    metric.add_uint32(metric_datatype, boolean);
    metric.add_bool(metric_boolean, true);
  }
  return bytes;
}

}  // namespace zerk::sparkplug
