#include "storage/records/cells_json.hpp"

#include <boost/json/monotonic_resource.hpp>
#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>
#include <tuple>

#include "storage/db/database.hpp"

namespace zerk {
namespace {

/// Null where it is not JSON.
boost::json::value parse_stored(std::string_view json) {
  boost::json::error_code failure;
  boost::json::parse_options options;
  options.allow_invalid_utf8 = true;
  return boost::json::parse(json, failure, {}, options);
}

}  // namespace

std::string pack_cells(const Cells& cells) {
  std::array<unsigned char, 4096> room;
  boost::json::monotonic_resource memory(room.data(), room.size());
  boost::json::object object(&memory);
  object.reserve(cells.size());
  for (const auto& [column, text] : cells) object.emplace(column, text);
  return serialize(object);
}

Cells unpack_cells(std::string_view json) {
  const boost::json::value parsed = parse_stored(json);
  if (!parsed.is_object()) throw StorageError(StorageError::Kind::damaged, "a stored row cannot be read");
  Cells cells;
  for (const auto& member : parsed.get_object()) {
    if (member.value().is_string()) cells.emplace_hint(cells.end(), member.key(), member.value().get_string());
  }
  return cells;
}

std::string pack_earlier(const std::vector<EarlierValue>& earlier) {
  boost::json::array list;
  for (const auto& [until, column, value] : earlier)
    list.emplace_back(boost::json::array{unix_ms(until), column, value});
  return list.empty() ? "" : serialize(list);
}

std::vector<EarlierValue> unpack_earlier(std::string_view json) {
  std::vector<EarlierValue> earlier;
  if (json.empty()) return earlier;
  try {
    const boost::json::value list = parse_stored(json);
    for (const boost::json::value& each : list.as_array()) {
      earlier.push_back({from_unix_ms(each.at(0).as_int64()), std::string(each.at(1).as_string()),
                         std::string(each.at(2).as_string())});
    }
  } catch (const std::exception&) {
    throw StorageError(StorageError::Kind::damaged, "a row's earlier settings cannot be read");
  }
  return earlier;
}

}  // namespace zerk
