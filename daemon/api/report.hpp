#pragma once

#include "daemon/json/text.hpp"
#include "scheduler/core/zone.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// The report for a month of the site's calendar, written as 2026-03. An empty `month` is the present one.
Result<json::object> report_json(const Database& db, std::string_view month, const Zone& zone, Time now);

}  // namespace zerk
