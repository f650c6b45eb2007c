#pragma once
// What OPC UA's JSON needs beyond the paths of a preset.

#include "connectors/payloads/common/tag_rules.hpp"
#include "connectors/payloads/json_values.hpp"

namespace zerk {

/// Whether it is a status code, bare or in a variant. A publisher sends one in the place of a value that it cannot
/// read.
bool is_status_code(Json json);

/// Tells apart the writers that give no id. Their fields are known both as `writer/field` and by the bare name.
class Writers {
 public:
  /// Which of a value's two names to pass on.
  struct Names {
    bool bare = false;
    bool full = false;
  };

  /// It warns where two writers feed a tag that the register names.
  Names choose(std::string_view bare, std::string_view full, bool has_name, const Message& message, DecoderSink& sink);

 private:
  struct Field {
    /// The full names of two writers that have it, and the topic of the first.
    std::string first, second;
    std::size_t topic_hash = 0;
    Time warned = earliest;
  };

  ByText<Field> fields_;
};

}  // namespace zerk
