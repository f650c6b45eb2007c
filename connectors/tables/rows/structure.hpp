#pragma once
// What a row takes from its place in the sheet: ditto marks, blanks that mean "as above", sections and the sheet's
// name.

#include "connectors/tables/layout/open_table.hpp"
#include "connectors/tables/rows/sections.hpp"

namespace zerk::tables {

class SheetStructure {
 public:
  using Visitor = std::function<void(const RawRow&, const Surroundings&)>;

  /// With no sample, only ditto marks count. Where no column names the machine, this may bind one that stands in.
  SheetStructure(OpenTable& table, const std::vector<RawRow>& sample, const HeadingMatcher& matcher,
                 const TableOptions& options);

  /// Whether anything names each row's asset or lot.
  bool has_key() const { return key_ != nullptr || sections_are_machines_ || !around_.machine.empty(); }
  /// A row that may be a title is held back until the next one shows what it is.
  void take(const RawRow& row, const Visitor& visit);
  void finish(const Visitor& visit);

 private:
  enum class Fill : std::uint8_t { never, within_work, within_point, within_machine, always };

  void find_key(const std::vector<RawRow>& sample, const HeadingMatcher& matcher, const TableOptions& options);
  bool leaves_machines_blank(const std::vector<RawRow>& sample) const;
  Fill fill_of(const Field& field, const std::vector<RawRow>& sample) const;
  bool lacks_key(const RawRow& row) const {
    return key_ != nullptr && (row[key_->index].empty() || is_ditto(row[key_->index].text));
  }
  const RawCell* lone_cell(const RawRow& row) const;
  bool may_be_title(const RawRow& row) const;
  bool take_form_row(const RawRow& row, const Visitor& visit);
  void settle_held(bool machine_goes_on, bool at_end, const Visitor& visit);
  void take_section(std::string_view title, std::size_t row, bool is_machine);
  bool is_other_work(const RawRow& row) const;
  void hand_over(const RawRow& row, const Visitor& visit);
  /// `what` has a place for the example. With `by_example`, each different example gets its own note.
  void count(const std::string& what, std::size_t row, std::string_view example, bool by_example = false);

  OpenTable& table_;
  const Field* key_ = nullptr;
  bool has_structure_ = false;
  bool sections_are_machines_ = false;
  /// The machines have tags, or the sheet opens with a title, so a name alone in its row is no machine.
  bool lone_names_are_titles_ = false;
  std::vector<Fill> fills_;  ///< By field.
  std::vector<std::string> filled_headings_;
  std::vector<RawRow> held_;
  RawRow above_, filled_;
  Surroundings around_;
  std::string sheet_area_;
  OpenSections sections_;
  struct Tally {
    std::size_t first_row = 0, rows = 0;
    std::string example;
    std::size_t last_row = 0;
  };
  std::map<std::pair<std::string, std::string>, Tally> tallies_;
};

}  // namespace zerk::tables
