#include "connectors/payloads/decoder.hpp"

#include "connectors/payloads/json_decoder.hpp"
#include "connectors/payloads/json_values.hpp"
#include "connectors/payloads/sparkplug/host.hpp"
#include "connectors/payloads/topics.hpp"

namespace zerk {
namespace {

constexpr std::string_view every_host_state = "spBv1.0/STATE/+";

/// Edge nodes match the host's will to its birth by the timestamp, so both must carry the same one.
Presence host_presence(const std::string& topic) {
  const auto now = std::chrono::floor<Duration>(std::chrono::system_clock::now());
  const auto state = [&](bool online) {
    return Publication{topic, fmt::format(R"({{"online":{},"timestamp":{}}})", online, unix_ms(now))};
  };
  return {.will = state(false), .birth = state(true)};
}

bool says_offline(std::string_view payload) {
  JsonParser parser;
  const auto state = parser.parse(payload.substr(0, longest_tag_bytes));
  const auto online = state ? json_member(*state, "online") : std::nullopt;
  return online && json_value(*online).reading() == 0;
}

}  // namespace

std::unique_ptr<Decoder> make_decoder(const SourceSettings& source, Zone zone) {
  return source.is_sparkplug() ? make_sparkplug_host(source) : make_json_decoder(source, zone);
}

std::vector<std::string> source_filters(const SourceSettings& source) {
  auto filters = source.topics;
  // Subscribe first to the topic whose messages must come before the data. For Databus, it has the retained tag names.
  // For Sparkplug it is STATE, because the host's own STATE tells the decoder that the connection is back.
  const std::string first(source.is_sparkplug() ? every_host_state : source.json.names_topic);
  const auto covers = [&](const std::string& filter) { return filter_matches(filter, first); };
  if (!first.empty() && std::ranges::none_of(filters, covers)) filters.insert(filters.begin(), first);
  return filters;
}

std::optional<MqttSession> own_session(const SourceSettings& source, std::string_view client_id) {
  if (!source.is_sparkplug()) return std::nullopt;
  const auto own_id = fmt::format("{}-{}", client_id, source.name);
  const auto usual_host_id = encode_level(source.name == source.format ? client_id : own_id);
  const auto topic = "spBv1.0/STATE/" + (source.sparkplug.host_id.empty() ? usual_host_id : source.sparkplug.host_id);
  return MqttSession{
      .client_id = own_id,
      .persistent = false,
      .filters = source_filters(source),
      .presence = [topic] { return host_presence(topic); },
      .denies_presence = [topic](auto heard, auto payload) { return heard == topic && says_offline(payload); }};
}

}  // namespace zerk
