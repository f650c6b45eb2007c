#pragma once

#include <filesystem>

#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// Writes all that the database holds as CSV files, except accounts and the intake's logs. The register, the stock list
/// and the readings give a new database the same schedule. Returns notes on where they will not.
Result<std::vector<std::string>> export_everything(const ReadTx& tx, const std::filesystem::path& folder);

}  // namespace zerk
