#pragma once

#include "scheduler/core/result.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/core/time.hpp"

namespace zerk {

/// Who acts, and when.
struct Act {
  std::string by;
  Time now;
};

/// Who acts when the schedule itself does.
inline constexpr std::string_view by_zerk = "zerk";

/// Names and notes are kept for ever and sent to others, so each must be text of a sane length.
inline Result<void> check_texts(std::initializer_list<std::string_view> texts) {
  constexpr std::size_t longest_bytes = 4000;
  for (const std::string_view text : texts) {
    if (text.size() > longest_bytes) return refuse("{} is longer than {} bytes", quote(text), longest_bytes);
    if (!is_utf8(text)) return refuse("{} is not UTF-8 text", quote(text));
  }
  return {};
}

inline Result<void> check_minutes(std::optional<double> minutes) {
  constexpr double most = 100'000;
  if (minutes && !(*minutes > 0 && *minutes <= most))
    return refuse("minutes is {}, but must be above 0 and at most {}", *minutes, most);
  return {};
}

}  // namespace zerk
