#pragma once

#include "connectors/tables/history/quality.hpp"
#include "connectors/tables/history/telemetry_columns.hpp"
#include "connectors/tables/layout/open_table.hpp"

namespace zerk::tables {

/// A column of values.
struct ValueColumn {
  const Field* field = nullptr;
  std::optional<Signal> signal;
  std::string tag;                     ///< From the heading. With no tag and no signal, each row's `tag` cell is used.
  std::optional<std::size_t> time;     ///< Into HistoryPlan::times.
  std::optional<std::size_t> quality;  ///< Into HistoryPlan::qualities.
};

struct Quality {
  const Field* field = nullptr;
  QualityColumn marks;
  bool only_with_words = false;  ///< A "Status" column may hold the machine's state instead.
  bool of_one_tag = false;

  bool counts() const { return !only_with_words || marks.has_words(); }
};

/// What each of a history file's columns is for. It points into the table's fields.
struct HistoryPlan {
  std::vector<const Field*> times;     ///< More than one where each tag has its own.
  const Field* time_of_day = nullptr;  ///< Where the date and the time have a column each.
  const Field* asset = nullptr;
  const Field* point = nullptr;
  const Field* store = nullptr;
  const Field* tag = nullptr;
  const Field* unit = nullptr;
  /// In zerk's own export: the signal of a reading that is not a tag's, and its hold in seconds.
  const Field* signal = nullptr;
  const Field* hold_s = nullptr;
  std::vector<ValueColumn> value_columns;
  std::vector<Quality> qualities;
};

/// Binds the table's fields. What keeps the file from being read goes to the layout's faults.
HistoryPlan plan_history(OpenTable& table, const std::vector<RawRow>& sample, const HeadingMatcher& matcher,
                         const TableOptions& options, const TelemetryOptions& telemetry);

}  // namespace zerk::tables
