#pragma once
// MQTT messages, written in the transaction of what they tell and kept until the broker has them.

#include <string>
#include <vector>

#include "storage/db/database.hpp"

namespace zerk {

struct Outgoing {
  std::int64_t id = 0;
  std::string topic;  ///< What follows zerk/<site>/.
  std::string payload;
};

void enqueue(Database& db, Time now, std::string_view topic, std::string_view payload);
/// Oldest first.
std::vector<Outgoing> outgoing_after(const Database& db, std::int64_t id, int most);
void remove_outgoing(Database& db, std::int64_t id);
void remove_outgoing_before(Database& db, Time queued);
std::int64_t count_outgoing(const Database& db);

}  // namespace zerk
