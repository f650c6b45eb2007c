#pragma once

#include <zip.h>

#include "connectors/tables/input/bytes.hpp"

namespace zerk::tables {

/// Lets libzip read from Bytes. The source keeps them alive.
zip_source_t* zip_source_of(const std::shared_ptr<const Bytes>& bytes, zip_error_t& error);

}  // namespace zerk::tables
