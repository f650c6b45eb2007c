#pragma once

#include "storage/lists/stored_lists.hpp"

namespace zerk {

/// Newest first, and without their bytes.
extern const StoredList photo_list;

}  // namespace zerk
