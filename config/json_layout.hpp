#pragma once

#include <string>
#include <vector>

#include "config/section.hpp"

namespace zerk {

/// The keys, or positions in arrays, that lead to a place. With none, it is the place where the search starts.
struct JsonPath {
  std::vector<std::string> steps;
  std::string typed;
};
/// Alternative paths. The first one that exists in the message is used.
using JsonPaths = std::vector<JsonPath>;

/// One piece of a pattern such as "{node}/{field}".
struct TagPiece {
  enum class Kind : std::uint8_t { text, path, field, topic, topic_level };

  Kind kind = Kind::text;
  std::string text;
  JsonPath path;
  std::size_t level = 0;  ///< From 1.
  bool optional = false;  ///< When absent it is left out, with the text that follows it.
};

enum class TimeUnit : std::uint8_t { by_size, s, ms, us, ns };
constexpr auto names_of(TimeUnit) { return words("auto", "s", "ms", "us", "ns"); }

/// The quality values that mark a reading as good. True and false count as 1 and 0.
struct GoodQualities {
  std::vector<std::pair<double, double>> ranges;
  std::vector<std::string> words;  ///< In lower case. Beside other text, * stands for any text.
};

/// Where a JSON message keeps its tags. A message holds records; a record holds one value, or fields that each do.
struct JsonLayout {
  JsonPaths records;  ///< Records found by one path may hold others, by a later one.
  JsonPaths fields;
  JsonPaths failed_fields;  ///< An object whose keys are fields that could not be read.
  JsonPaths value;
  JsonPaths time;
  JsonPaths quality;
  std::vector<TagPiece> tag;
  /// For OPC UA: where `tag` names no writer, the text at this path goes in front of it, or else the topic.
  JsonPaths writer_name;
  /// For OPC UA: a status code may stand in the place of a value.
  bool status_values = false;
  TimeUnit time_unit = TimeUnit::by_size;
  GoodQualities good;
  std::vector<std::string> headers;  ///< Keys that are not fields, where a record is its own object of fields.
  std::vector<std::string> ignore;   ///< Patterns of tags to pass over.
  std::string names_topic;           ///< Where Siemens Databus says which name each id stands for.
};

/// Changes `layout` by the keys that `section` has. A preset and a user's source are read alike.
void read_json_layout(const Section& section, JsonLayout& layout);

}  // namespace zerk
