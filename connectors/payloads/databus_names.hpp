#pragma once

#include <map>

#include "connectors/payloads/common/tag_rules.hpp"
#include "connectors/payloads/json_values.hpp"

namespace zerk {

/// Which name each id stands for on Siemens Databus. Ids are unique only within one topic of data.
class DatabusNames {
 public:
  using ById = ByText<std::string>;

  /// Replaces the names from the previous message on `topic`. If two connections use the same name, it is prefixed with
  /// the connection's name. Returns false, and changes nothing, if the message has no list of connections.
  bool learn(std::string_view topic, Json metadata);
  void forget(std::string_view topic) { announced_.erase(std::string(topic)); }

  /// Null until some are known.
  const ById* for_data_on(std::string_view topic) const;

 private:
  /// By the topic of the metadata, then by that of the data, which is empty where the metadata gives none.
  std::map<std::string, ByText<ById>> announced_;
};

}  // namespace zerk
