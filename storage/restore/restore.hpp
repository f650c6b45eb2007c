#pragma once

#include <string>
#include <vector>

#include "storage/db/database.hpp"

namespace zerk {

struct Restored {
  /// Where the database that was there has gone, with its logs and its journal. Empty where there was none.
  std::filesystem::path replaced;
  /// What the user should know.
  std::vector<std::string> notes;
};

/// Puts a verified backup in place of `file`, which no daemon may be using.
Result<Restored> restore(const std::filesystem::path& backup, const std::filesystem::path& file, Time now);

}  // namespace zerk
