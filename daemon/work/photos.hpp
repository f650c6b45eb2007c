#pragma once

#include "daemon/state/act.hpp"
#include "daemon/state/unit_of_work.hpp"
#include "storage/records/photos.hpp"

namespace zerk {

/// Returns its id. Sending it twice stores it once.
Result<std::int64_t> add_photo(WriteTx& tx, Photo photo, std::string_view jpeg);
Result<void> remove_photo(WriteTx& tx, std::int64_t id, const Act& act);

}  // namespace zerk
