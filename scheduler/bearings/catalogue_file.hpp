#pragma once

#include <string_view>
#include <vector>

#include "scheduler/bearings/shelf.hpp"
#include "scheduler/core/fault.hpp"

namespace zerk::bearings {

struct CatalogueFile {
  std::vector<Entry> entries;  ///< The rows without a fault.
  Faults faults;
};

/// Reads and checks the built-in file or a plant's own.
CatalogueFile read_catalogue_file(std::string_view csv_text);

}  // namespace zerk::bearings
