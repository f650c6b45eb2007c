#pragma once
// What whoever looks after the installation should know for a while, such as that the clock has jumped.

#include <string>
#include <vector>

#include "storage/db/database.hpp"

namespace zerk {

struct Warning {
  /// A later one with the same key takes its place.
  std::string key;
  /// Empty unless it is about a source of readings.
  std::string source;
  std::string text;
  Time at;
  Duration lasts = one_day;
};

void store_warning(Database& db, const Warning& warning);
/// Oldest first.
std::vector<Warning> present_warnings(const Database& db, Time now);

}  // namespace zerk
