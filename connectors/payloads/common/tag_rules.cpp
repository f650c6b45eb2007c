#include "connectors/payloads/common/tag_rules.hpp"

#include <algorithm>
#include <cmath>

namespace zerk {

bool tag_matches(std::string_view pattern, std::string_view tag) {
  constexpr auto none = std::string_view::npos;
  const auto first = pattern.find('*');
  if (first == none) return pattern == tag;
  if (!tag.starts_with(pattern.substr(0, first))) return false;
  tag.remove_prefix(first);
  pattern.remove_prefix(first + 1);
  for (auto star = pattern.find('*'); star != none; star = pattern.find('*')) {
    const auto found = tag.find(pattern.substr(0, star));
    if (found == none) return false;
    tag.remove_prefix(found + star);
    pattern.remove_prefix(star + 1);
  }
  return tag.ends_with(pattern);
}

TagScalings::TagScalings(const std::vector<TagScaling>& scalings) {
  for (const auto& scaling : scalings) {
    if (scaling.pattern.find('*') == std::string::npos) {
      exact_.emplace(scaling.pattern, scaling);
    } else {
      patterns_.push_back(scaling);
    }
  }
  std::ranges::sort(patterns_, {}, [](const TagScaling& each) {
    return std::pair(-std::ssize(each.pattern), std::string_view(each.pattern));
  });
}

const TagScaling* TagScalings::find(std::string_view tag) const {
  if (const auto own = exact_.empty() ? exact_.end() : exact_.find(tag); own != exact_.end()) return &own->second;
  for (const auto& scaling : patterns_) {
    if (tag_matches(scaling.pattern, tag)) return &scaling;
  }
  return nullptr;
}

std::optional<double> scaled(Value value, const TagScaling* scaling) {
  if (!value.reading()) return std::nullopt;
  const double number = scaling == nullptr ? value.number : value.number * scaling->scale + scaling->offset;
  return std::isfinite(number) ? std::optional(number) : std::nullopt;
}

}  // namespace zerk
