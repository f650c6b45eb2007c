#pragma once

#include "connectors/tables/input/grid.hpp"
#include "connectors/tables/values/date_text.hpp"
#include "connectors/tables/values/survey_result.hpp"

namespace zerk::tables {

/// What a cell says the time was. In the hour that the clocks repeat, that is one of two moments.
struct Stamp {
  Time first;
  Time second;
};

/// Learns from all of a column's cells in which order its dates are written, and then reads them.
class TimeColumn {
 public:
  Zone zone;
  std::optional<Duration> offset;  ///< Outranks the zone.
  std::optional<DateOrder> order;  ///< Where a flag or the heading states it.
  bool counts_from_1904 = false;
  /// The headings are in a language that writes the day first.
  bool day_first_is_customary = false;

  /// Takes what a heading says in brackets: "dd/mm/yyyy", "UTC", "Europe/Paris". False if it says none of that.
  bool take_hint(std::string_view hint);
  /// The same, and what is not understood becomes an assumption.
  void take_heading_remark(std::string_view remark);

  void survey(const RawCell& cell, std::size_t row);
  /// The order, if some cell can be read in no other and none contradicts it.
  std::optional<DateOrder> proven() const;
  SurveyResult settle(std::optional<DateOrder> other_columns);

  Result<Stamp> read(const RawCell& cell) const;

 private:
  std::optional<DateText> scan(const RawCell& cell) const;
  void settle_order(std::optional<DateOrder> other_columns, SurveyResult& result);

  std::array<std::optional<Sample>, 3> against_;  ///< By DateOrder: the first cell that cannot be read so.
  std::optional<Sample> doubt_;
  bool all_dotted_ = true;
  std::optional<Sample> short_year_, month_only_, day_count_;
  std::optional<DateOrder> settled_;
  std::string strange_remark_;
};

}  // namespace zerk::tables
