#pragma once

#include <filesystem>

#include "storage/db/database.hpp"

namespace zerk {

/// Writes the whole database, as of one moment, as CSV files in the folder, which is made where it is missing. Files
/// of the same names are replaced. register.csv and stock.csv can be imported again.
Result<void> export_everything(Database& db, const std::filesystem::path& folder);

}  // namespace zerk
