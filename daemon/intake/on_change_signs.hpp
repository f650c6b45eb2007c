#pragma once

#include "connectors/payloads/common/tag_rules.hpp"

namespace zerk {

/// Looks for signs that a source sends only changes: no tag repeats its value, and either some tags come far more
/// often than others, or there are messages with no values at all. The same setting helps where a value is repeated
/// with nothing to tell the repeats apart, so that it lapses.
class OnChangeSigns {
 public:
  /// Whether it is worth looking at this source.
  static bool apply_to(const SourceSettings& source) { return !source.is_sparkplug() && !source.on_change; }
  static std::string advice(std::string_view source);

  void see(const Reading& reading, Time received);
  void see_keep_alive() { ++keep_alives_; }
  std::int64_t values_seen() const { return values_; }
  /// Empty while too little has been seen.
  std::optional<bool> verdict() const;

 private:
  struct Tag {
    double value = 0;
    Time time;
    std::int64_t reports = 1, lapsed_repeats = 0;
  };

  ByText<Tag> tags_;
  std::int64_t values_ = 0, changes_ = 0, repeats_ = 0, keep_alives_ = 0, most_lapsed_repeats_ = 0;
};

}  // namespace zerk
