#pragma once

#include "storage/db/database.hpp"

namespace zerk {

/// Whether the two have one origin, as a database and its backup do. Either may be of any format.
bool is_same_site(const Database& one, const Database& other);
/// Whether anything was ever entered. The package makes an empty database when it is installed.
bool has_been_used(const Database& db);

}  // namespace zerk
