#pragma once
// Chooses a page among years of work done, from the groups and the indexes. For storage/ alone.

#include "storage/lists/work_groups.hpp"

namespace zerk {

struct WorkPage {
  std::int64_t total = 0;
  /// These include every match up to the page's end. Empty where no index helps, and the records must be sorted.
  std::optional<std::vector<std::int64_t>> ids;
};

/// `sort` is a field's name. Empty for a query that the groups cannot answer, or that has no limit.
std::optional<WorkPage> choose_work_page(const Database& db, ListQuery query, std::string_view sort);

}  // namespace zerk
