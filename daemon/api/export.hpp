#pragma once

#include <filesystem>

#include "storage/db/database.hpp"

namespace zerk {

/// Writes the whole database as CSV files in the folder, which is made where it is missing. Files
/// of the same names are replaced. register.csv and stock.csv can be imported again. Call it inside a transaction.
Result<void> export_everything(const Database& db, const std::filesystem::path& folder);

}  // namespace zerk
