#pragma once
// The backups that a user asks for. Those of another site are never replaced or removed.

#include "storage/db/database.hpp"

namespace zerk {

Result<void> back_up_as(const Database& db, const std::filesystem::path& file);
/// Names it by the time, and returns its path. Unless `keep` is 0, it leaves only so many of the site's backups.
Result<std::filesystem::path> back_up_into(const Database& db, const std::filesystem::path& folder, std::size_t keep,
                                           Time now);

}  // namespace zerk
