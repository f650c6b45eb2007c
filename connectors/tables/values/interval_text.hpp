#pragma once
// Intervals as people write them: "6M", "twice a week", "cada 3 meses", "5000 h (first change after 250 h)".

#include <string>
#include <vector>

#include "connectors/tables/values/job.hpp"
#include "connectors/tables/values/language.hpp"
#include "connectors/tables/values/number_text.hpp"
#include "connectors/tables/values/units.hpp"

namespace zerk::tables {

struct IntervalTerm {
  double value = 0;
  bool in_hours = false;  ///< Running hours, or else days.
  bool first = false;     ///< It is for the first service alone.
  Job job = Job::any;
};

struct IntervalText {
  /// Empty where the text gives no interval.
  std::vector<IntervalTerm> terms;
  /// It says more than the terms do.
  bool has_other_words = false;
  /// Each reading that could be argued with: `"M" was read as months`.
  std::vector<std::string> assumptions;
};

struct IntervalHints {
  Language language = Language::english;  ///< Decides what a single letter stands for.
  DecimalMark mark = DecimalMark::point;
  const WrittenUnit* unit = nullptr;  ///< Of a bare number.
};

IntervalText read_interval(std::string_view text, const IntervalHints& hints = {});

/// Whether a text is a unit of time and no more: "Months" or "Heures de marche", but not "Monthly".
bool is_time_unit(std::string_view text);

/// Running hours, or else a calendar unit. Null for any other text.
const WrittenUnit* interval_unit(std::string_view text);

}  // namespace zerk::tables
