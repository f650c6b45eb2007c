#pragma once

#include "connectors/tables/input/grid.hpp"
#include "connectors/tables/values/number_text.hpp"
#include "connectors/tables/values/survey_result.hpp"
#include "connectors/tables/values/units.hpp"

namespace zerk::tables {

struct Amount {
  double value = 0;
  Unit measure = Unit::none;  ///< The column's own, or its `other_measure`.
};

/// Learns from all of a column's cells how its numbers are written, and then reads them.
class NumberColumn {
 public:
  NumberColumn() = default;
  /// Without a column it holds a tag's values, which may be of any signal.
  explicit NumberColumn(const Column* column) : column_(column) {}

  /// What a bare number is in, where the heading says.
  const WrittenUnit* unit = nullptr;
  /// Running hours and calendar time cannot be converted to each other, so a cell in this unit moves to the sibling
  /// column.
  std::optional<Unit> other_measure;
  /// The heading could mean either measure, so the cells must state their unit.
  bool needs_unit = false;
  /// The site's, which a bare number is in where the heading does not say.
  Units site_units = Units::metric;

  void survey(const RawCell& cell, std::size_t row);
  /// For a cell with several numbers or with words. It learns only how the numbers are written.
  void survey_within(std::string_view text, std::size_t row);
  /// Whether any cell can only be read with this mark.
  bool proves(DecimalMark mark) const { return proof_[static_cast<std::size_t>(mark)].has_value(); }
  bool uses_other_measure() const { return uses_other_measure_; }

  struct Hints {
    std::optional<DecimalMark> stated;
    std::optional<DecimalMark> other_columns;
    bool point_is_customary = false;  ///< True for comma-separated files, JSON and the command line.
    bool comma_is_customary = false;
  };
  SurveyResult settle(const Hints& hints);

  Result<Amount> read(const RawCell& cell) const;
  DecimalMark mark() const { return mark_.value_or(DecimalMark::point); }

 private:
  Unit measure() const { return column_ != nullptr ? column_->unit : Unit::none; }
  std::optional<NumberText> scan(const RawCell& cell) const;
  const WrittenUnit* unit_named(std::string_view text) const;
  bool is_possible(double value, const WrittenUnit* written) const;
  void survey_mark(const NumberText& number, const WrittenUnit* written, const Sample& sample);
  std::optional<DecimalMark> customary_mark() const;
  void settle_mark(const Hints& hints, SurveyResult& result);

  const Column* column_ = nullptr;
  std::array<std::optional<Sample>, 2> proof_;
  std::array<bool, 2> impossible_{};  ///< With this mark, some ambiguous value would be outside the column's range.
  bool doubt_has_comma_ = false;
  bool doubt_has_small_point_ = false;  ///< Such as 1.480. 148.125 is too large to mean a speed or interval.
  std::optional<Sample> doubt_;
  std::vector<const WrittenUnit*> converted_;
  /// Null where a bare number is in zerk's own unit.
  const WrittenUnit* assumed_ = nullptr;
  /// The first unit met that a bare number would not be in.
  const WrittenUnit* unexpected_ = nullptr;
  bool any_bare_ = false;
  bool uses_other_measure_ = false;
  std::optional<DecimalMark> mark_;
  bool mark_stated_ = false;
};

}  // namespace zerk::tables
