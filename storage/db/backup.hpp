#pragma once

#include "storage/db/database.hpp"

namespace zerk {

/// A consistent copy, taken while others write. It is verified and on disk before it gets its name, so a failure
/// leaves whatever had that name as it was. It replaces only an earlier backup that is not in use.
Result<void> back_up(const Database& db, const std::filesystem::path& destination);

/// Whether the file is a zerk backup that has not been put to use as a database, and that no program has open.
bool is_idle_backup(const std::filesystem::path& file);
/// Whether zerk has written to it as its database.
bool is_working_database(const std::filesystem::path& file);
/// Whether it begins as an SQLite database of some other program does.
bool is_foreign_database(const std::filesystem::path& file);

}  // namespace zerk
