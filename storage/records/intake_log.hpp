#pragma once
// What is kept about incoming messages, beside their readings.

#include <optional>
#include <string>
#include <vector>

#include "scheduler/core/reading.hpp"
#include "storage/db/database.hpp"

namespace zerk {

struct RejectedInput {
  Time at;
  std::string source;
  std::string topic;
  Rejection reason = Rejection::malformed;
  std::string detail;
  std::string payload;  ///< Its start, made printable.
};
/// Only the latest of each reason are kept, so a flood of one kind hides no other.
void keep_rejections(Database& db, const std::vector<RejectedInput>& rejections);
inline constexpr int rejections_kept_by_reason = 100;
/// Newest first.
std::vector<RejectedInput> latest_rejections(const Database& db);

/// A source's `messages`, its `readings`, or its rejections for one reason, under that reason's name.
struct Counter {
  std::string source;
  std::string name;
  std::int64_t count = 0;
  Time last;
};
void add_to_counter(Database& db, const Counter& more);
std::vector<Counter> all_counters(const Database& db);

struct UnmatchedTag {
  std::string tag;
  std::string source;
  Time last_seen;
  std::optional<double> last_value;
  std::int64_t count = 0;
};
void add_unmatched(Database& db, const UnmatchedTag& more);
/// Forgets those that a row now names, and all but the most recently seen.
void trim_unmatched(Database& db, int most);

/// An empty value forgets the key.
void remember(Database& db, std::string_view source, std::string_view key, std::string_view value);
std::vector<std::pair<std::string, std::string>> memory_of(const Database& db, std::string_view source);

}  // namespace zerk
