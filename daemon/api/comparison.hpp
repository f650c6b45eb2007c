#pragma once

#include "daemon/json/text.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// The stored schedule against the plant's own intervals: `items`, most starved first, their `total` and a `summary`.
json::object comparison_json(const Database& db);

}  // namespace zerk
