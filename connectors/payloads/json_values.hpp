#pragma once
// What every JSON decoder does alike: parsing, and reading one number or one time.

#include <simdjson.h>

#include <optional>
#include <string>

#include "connectors/payloads/common/values.hpp"
#include "connectors/payloads/decoder.hpp"

namespace zerk {

using Json = simdjson::dom::element;

/// Keeps its buffers from one message to the next, so a parsed value lasts only until the next parse.
class JsonParser {
 public:
  /// Also takes what real publishers add to JSON: a byte order mark, a closing NUL, and a bare NaN or Infinity,
  /// which reads as null.
  Result<Json> parse(std::string_view payload);

 private:
  simdjson::dom::parser parser_;
  std::string padded_;
};

/// An object's member, or an array's element by its position. Null counts as present.
std::optional<Json> json_member(Json from, std::string_view key);
std::optional<Json> json_find(Json from, const JsonPath& path);
/// The value at the first of the paths that exists.
std::optional<Json> json_find(Json from, const JsonPaths& paths);

/// Calls `each` with every element of an array and its number from 1, or once with anything else and 0.
template <class Each>
void for_one_or_many(Json json, Each each) {
  if (!json.is_array()) return each(json, 0);
  const simdjson::dom::array elements = json.get_array().value_unsafe();
  std::size_t number = 0;
  for (const Json element : elements) each(element, ++number);
}

/// Appends text or a whole number to `name`. Returns false for empty text and for any other type. Very long text is
/// cut, but stays over the limit for a tag, so that it is still rejected.
bool append_json_name(Json json, std::string& name);
Value json_value(Json json);
Result<Time> json_time(Json json, TimeUnit unit, const Zone& zone);
/// For a message about a value.
std::string describe_json(Json json);

}  // namespace zerk
