#include "connectors/payloads/databus_names.hpp"

namespace zerk {
namespace {

std::string name_in(Json json, std::string_view key) {
  std::string name;
  if (const auto member = json_member(json, key)) append_json_name(*member, name);
  return name.size() > longest_tag_bytes ? "" : name;
}

template <class Each>
void for_each_in(Json json, std::string_view key, Each each) {
  if (const auto list = json_member(json, key)) for_one_or_many(*list, [&](Json one, std::size_t) { each(one); });
}

/// Calls `each` with the connection's name, the data's topic and the definition.
template <class Each>
void for_each_definition(Json metadata, Each each) {
  for_each_in(metadata, "connections", [&](Json connection) {
    const auto name = name_in(connection, "name");
    for_each_in(connection, "dataPoints", [&](Json points) {
      const auto topic = name_in(points, "topic");
      for_each_in(points, "dataPointDefinitions", [&](Json definition) { each(name, topic, definition); });
    });
  });
}

}  // namespace

bool DatabusNames::learn(std::string_view topic, Json metadata) {
  if (!json_member(metadata, "connections")) return false;
  struct Owner {
    std::string connection;
    bool shared = false;
  };
  ByText<Owner> owners;
  for_each_definition(metadata, [&](const std::string& connection, const std::string&, Json definition) {
    auto& owner = owners.try_emplace(name_in(definition, "name"), Owner{connection}).first->second;
    owner.shared = owner.shared || owner.connection != connection;
  });

  auto& topics = announced_[std::string(topic)];
  topics.clear();
  for_each_definition(metadata, [&](const std::string& connection, const std::string& data_topic, Json definition) {
    auto name = name_in(definition, "name");
    if (name.empty()) return;
    if (owners.at(name).shared) name = connection + "/" + name;
    const auto [known, fresh] = topics[data_topic].try_emplace(name_in(definition, "id"), name);
    // An id that is given two different names is ambiguous, so it is treated as unnamed.
    if (!fresh && known->second != name) known->second.clear();
  });
  return true;
}

const DatabusNames::ById* DatabusNames::for_data_on(std::string_view topic) const {
  for (const auto wanted : {topic, std::string_view()}) {
    for (const auto& [source, topics] : announced_) {
      if (const auto found = topics.find(wanted); found != topics.end()) return &found->second;
    }
  }
  return nullptr;
}

}  // namespace zerk
