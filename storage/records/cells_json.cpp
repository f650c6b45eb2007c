#include "storage/records/cells_json.hpp"

#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>

#include "storage/db/database.hpp"

namespace zerk {

std::string pack_cells(const Cells& cells) {
  boost::json::object object;
  object.reserve(cells.size());
  for (const auto& [column, text] : cells) object.emplace(column, text);
  return serialize(object);
}

Cells unpack_cells(std::string_view json) {
  boost::json::error_code failure;
  boost::json::parse_options options;
  options.allow_invalid_utf8 = true;
  const boost::json::value parsed = boost::json::parse(json, failure, {}, options);
  if (!parsed.is_object()) throw StorageError(StorageError::Kind::damaged, "a stored row cannot be read");
  Cells cells;
  for (const auto& member : parsed.get_object()) {
    if (member.value().is_string()) cells.emplace_hint(cells.end(), member.key(), member.value().get_string());
  }
  return cells;
}

}  // namespace zerk
