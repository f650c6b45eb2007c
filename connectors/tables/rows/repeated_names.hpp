#pragma once

#include <set>
#include <unordered_map>

#include "connectors/tables/common/table_row.hpp"

namespace zerk::tables {

/// Tells apart the different things that a plant's own file calls by one name. The first keeps the name. Rows that are
/// the same in every cell are left alone, to be refused as repeats.
class RepeatedNames {
 public:
  explicit RepeatedNames(const std::set<std::string, std::less<>>& stored_names) : stored_names_(stored_names) {}

  /// The jobs of one row of a register. `area_is_section` says that their area is the title of a section or a sheet.
  /// Returns the number that their points were given, if any.
  std::string rename_jobs(std::vector<TableRow>& jobs, bool area_is_section);
  void rename_lot(TableRow& lot);

 private:
  void name_by_area(std::vector<TableRow>& jobs, bool area_is_section);
  /// Empty for the first row with any of these keys, and " (2)" for the next that differs.
  std::string number_for(const std::vector<TableRow>& rows, const std::vector<std::string>& keys);

  const std::set<std::string, std::less<>>& stored_names_;
  std::unordered_map<std::string, int> rows_with_key_;
  std::unordered_map<std::size_t, int> numbers_by_content_;
  std::unordered_map<std::string, std::string> first_areas_, names_in_areas_, bearings_;
};

/// "DE" and " (2)" from "DE (2)".
std::pair<std::string_view, std::string_view> split_number(std::string_view point);

}  // namespace zerk::tables
