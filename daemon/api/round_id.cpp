#include "daemon/api/round_id.hpp"

#include "connectors/http/message.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {

std::string round_id(const RoundKey& key) {
  std::string id =
      join(std::array{percent_encoded(key.crew), percent_encoded(key.place), percent_encoded(key.lubricant)}, "/");
  if (key.stopped) id += "/stopped";
  return key.day ? id + "/" + iso_date(*key.day) : id;
}

Result<RoundKey> round_named(const std::string& id) {
  const auto as_path = request_for("GET", "/" + id);
  if (as_path && as_path->segments.size() >= 3) {
    const auto& parts = as_path->segments;
    const bool stopped = parts.size() > 3 && parts[3] == "stopped";
    const auto day = parts.size() > 3 ? parse_day(parts.back()) : std::nullopt;
    if (parts.size() == std::size_t{3} + (stopped ? 1 : 0) + (day ? 1 : 0))
      return RoundKey{day, parts[0], parts[1], parts[2], stopped};
  }
  return refuse(Error::Kind::not_found, "there is no round {}", quote(id));
}

}  // namespace zerk
