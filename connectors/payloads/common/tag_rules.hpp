#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "config/source_settings.hpp"
#include "connectors/payloads/common/values.hpp"

namespace zerk {

/// A map that a string_view can search without a copy.
struct TextHash {
  using is_transparent = void;
  std::size_t operator()(std::string_view text) const { return std::hash<std::string_view>()(text); }
};
template <class T>
using ByText = std::unordered_map<std::string, T, TextHash, std::equal_to<>>;

/// In a pattern, * stands for any text.
bool tag_matches(std::string_view pattern, std::string_view tag);

/// A source's scalings, by tag.
class TagScalings {
 public:
  explicit TagScalings(const std::vector<TagScaling>& scalings);

  /// The scaling for this exact tag, or else for the longest pattern that matches it. Null if there is none.
  const TagScaling* find(std::string_view tag) const;

 private:
  ByText<TagScaling> exact_;
  std::vector<TagScaling> patterns_;
};

/// The value in zerk's unit. `scaling` may be null.
std::optional<double> scaled(Value value, const TagScaling* scaling);

}  // namespace zerk
