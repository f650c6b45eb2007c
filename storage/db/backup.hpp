#pragma once

#include "storage/db/database.hpp"

namespace zerk {

/// A consistent copy, taken while others write. It is verified and on disk before it gets its name, so a failure
/// leaves whatever had that name as it was.
Result<void> back_up(const Database& db, const std::filesystem::path& destination);

/// Puts a verified backup in place of `file`, which no daemon may be using. Whatever was there, with its logs, is
/// moved to the name that is returned; that is empty where there was nothing.
Result<std::filesystem::path> restore(const std::filesystem::path& backup, const std::filesystem::path& file, Time now);

}  // namespace zerk
