#pragma once

#include <set>

#include "connectors/tables/layout/binding.hpp"

namespace zerk::tables {

/// A file whose headings have been found, with the two passes over the rows below them.
class OpenTable {
 public:
  /// One for each sheet that is to be read. Their fields have no columns yet. They share the layout, which must outlast
  /// them. Errors name the file.
  static Result<std::vector<OpenTable>> open(const TableSource& source, const HeadingMatcher& matcher,
                                             const TableOptions& options, TableLayout& layout);

  Fields fields;
  TableLayout& layout;
  Language language = Language::english;

  /// Empty unless it is a workbook's.
  const std::string& sheet() const { return header_.grid->sheet; }
  bool is_one_of_several() const { return header_.sheet_number > 0; }
  /// JSON has no sections, and no blank that means "as above".
  bool is_json() const { return header_.grid->keyed; }
  const std::vector<std::string>& titles() const { return header_.titles; }

  /// The first rows below the headings, by which its columns are judged.
  Result<std::vector<RawRow>> sample();

  /// Whether it has no headings at all. That is a fault, unless it is an empty JSON list.
  bool check_empty();
  void fault_no_key(std::string_view key);
  /// Refuses values such as `"temp_c": {"value": 158, "unit": "F"}`, which would otherwise be read as unknown columns.
  void refuse_nested_values(Columns columns);
  /// The first pass: settles how each field is written. `also` sees every row that the fields do.
  Result<void> survey(const std::function<void(const RawRow&)>& also = {});
  /// The second pass. A row that cannot be matched to the headings comes with the reason.
  Result<void> read(const std::function<void(const RawRow&, const std::string& fault)>& visit);

 private:
  enum class RowKind : std::uint8_t { data, headings, comment, total };

  OpenTable(std::string name, Header header, const TableOptions& options, TableLayout& shared_layout);
  void mend(RawRow& row) const;
  Result<void> each_row(double progress_from, const std::function<bool(const RawRow&, RowKind)>& visit);
  RowKind kind_of(const RawRow& row) const;
  std::string shape_fault(const RawRow& row) const;
  void survey_shape(const RawRow& row);

  std::string name_;
  Header header_;
  const TableOptions* options_;
  std::vector<bool> has_heading_;
  std::set<std::size_t> unheaded_;  ///< Columns with values but no heading.
  std::size_t usual_width_ = SIZE_MAX;
  std::size_t first_short_row_ = 0;
};

}  // namespace zerk::tables
