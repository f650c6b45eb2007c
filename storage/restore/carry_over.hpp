#pragma once

#include <string>
#include <vector>

#include "storage/db/database.hpp"

namespace zerk {

/// Gives a restored database what must not go back in time: the ids that were given out, the accounts and tokens, and
/// the requests that the broker may repeat. `replaced` is null where it cannot be opened. Returns notes for the user.
std::vector<std::string> carry_over(Database& restored, const Database* replaced);

}  // namespace zerk
