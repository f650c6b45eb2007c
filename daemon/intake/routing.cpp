#include "daemon/intake/routing.hpp"

#include "connectors/payloads/decoder.hpp"
#include "connectors/payloads/topics.hpp"

namespace zerk {

std::string connection_of(const SourceSettings& source) {
  return own_session(source, "") ? source.broker + "/" + source.name : source.broker;
}

std::vector<PlannedConnection> plan_connections(const Settings& settings, std::string_view instance) {
  std::vector<PlannedConnection> shared;
  std::vector<PlannedConnection> separate;
  for (const BrokerSettings& broker : settings.brokers) {
    MqttSession session{broker.client_id};
    if (session.client_id.empty()) session.client_id = fmt::format("zerk-{}-{}", encode_level(settings.site), instance);
    if (broker.name == main_broker) {
      session.filters = site_filters(settings.site);
      const std::string prefix = site_prefix(settings.site);
      session.own_filters = {prefix + "status", prefix + "orders/#"};
      // An empty batch of readings. The space tells it from a gateway's.
      session.probe = Publication{prefix + "telemetry", "[ ]", 1, false};
      session.presence = [topic = prefix + "status"] {
        return Presence{Publication{topic, "offline"}, Publication{topic, "online"}};
      };
    }
    for (const SourceSettings& source : settings.sources) {
      if (source.broker != broker.name) continue;
      if (auto own = own_session(source, session.client_id)) {
        separate.push_back({connection_of(source), broker, std::move(*own)});
      } else {
        std::ranges::copy(source_filters(source), back_inserter(session.filters));
      }
    }
    if (!session.filters.empty()) shared.push_back({broker.name, broker, std::move(session)});
  }
  std::ranges::move(separate, back_inserter(shared));
  return shared;
}

SourceRouter::SourceRouter(const std::vector<SourceSettings>& sources) {
  for (const SourceSettings& source : sources) routes_.push_back({connection_of(source), source_filters(source)});
}

std::optional<std::size_t> SourceRouter::source_of(std::string_view connection, std::string_view topic) const {
  const auto matches = [&](const std::string& filter) { return filter_matches(filter, topic); };
  for (std::size_t i = 0; i < routes_.size(); ++i) {
    if (routes_[i].connection == connection && std::ranges::any_of(routes_[i].filters, matches)) return i;
  }
  return std::nullopt;
}

}  // namespace zerk
