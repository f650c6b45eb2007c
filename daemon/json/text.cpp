#include "daemon/json/text.hpp"

#include <fmt/format.h>

#include <boost/json/serialize.hpp>
#include <cmath>
#include <utility>

namespace zerk {
namespace {

void write_json(std::string& out, const json::value& value) {
  const char* before = "";
  if (value.is_object()) {
    out += '{';
    for (const auto& member : value.get_object()) {
      out.append(std::exchange(before, ",")).append(json::serialize(member.key())).append(":");
      write_json(out, member.value());
    }
    out += '}';
  } else if (value.is_array()) {
    out += '[';
    for (const auto& item : value.get_array()) write_json(out.append(std::exchange(before, ",")), item);
    out += ']';
  } else if (value.is_double()) {
    out += std::isfinite(value.get_double()) ? fmt::to_string(value.get_double()) : "null";
  } else {
    out += serialize(value);
  }
}

}  // namespace

std::string json_text(const json::value& value) {
  std::string text;
  write_json(text, value);
  return text;
}

json::value json_time(Time time) { return time >= latest ? json::value() : json::value(rfc3339(time)); }

}  // namespace zerk
