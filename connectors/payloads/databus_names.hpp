#pragma once

#include <map>

#include "connectors/payloads/common/tag_rules.hpp"
#include "connectors/payloads/json_values.hpp"

namespace zerk {

/// Which name each id stands for on Siemens Databus. Ids are unique only within one topic of data.
class DatabusNames {
 public:
  using ById = ByText<std::string>;

  /// Replaces what the last message on `topic` said. A name that two of its connections share gets the
  /// connection's in front. False, with nothing changed, if it has no list of connections.
  bool learn(std::string_view topic, Json metadata);
  void forget(std::string_view topic) { announced_.erase(std::string(topic)); }

  /// Null until some are known.
  const ById* for_data_on(std::string_view topic) const;

 private:
  /// By the topic of the metadata, then by that of the data, which is empty where the metadata gives none.
  std::map<std::string, ByText<ById>> announced_;
};

}  // namespace zerk
