#include "connectors/tables/telemetry.hpp"

#include "connectors/tables/history/history_rows.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {

Result<TableLayout> read_telemetry(const TableSource& source, const TableOptions& options,
                                   const TelemetryOptions& telemetry, ReadingSink& sink) {
  using namespace tables;
  const Columns columns = telemetry_columns();
  const HeadingMatcher matcher(columns, options);
  TableLayout layout;
  auto sheets = OpenTable::open(source, matcher, options, layout);
  if (!sheets) return pass_on(sheets);
  OpenTable* table = &sheets->front();
  if (table->check_empty()) return layout;

  const auto sample = table->sample();
  if (!sample) return pass_on(sample);
  HistoryPlan plan = plan_history(*table, *sample, matcher, options, telemetry);
  table->refuse_nested_values(columns);
  publish_headings(table->fields, columns, layout);
  if (!layout.faults.empty()) return layout;

  const auto surveyed = table->survey([&](const RawRow& row) {
    for (auto& quality : plan.qualities) quality.marks.survey(row[quality.field->index]);
  });
  if (!surveyed) return pass_on(surveyed);
  if (!layout.faults.empty()) return layout;
  for (const auto& quality : plan.qualities) {
    const auto assumption =
        quality.counts() ? quality.marks.assumption() : "holds no quality marks, so it was left out";
    if (assumption.empty()) continue;
    layout.notes.push_back(fmt::format("Column {}: {}.", quote(quality.field->heading), assumption));
  }

  HistoryRows rows(plan, matcher, telemetry, sink);
  const auto read = table->read([&](const RawRow& row, const std::string& fault) {
    ++layout.rows;
    rows.read(row, fault);
  });
  if (!read) return pass_on(read);
  if (const auto& [first, count] = rows.formula_errors(); count > 0)
    layout.note(fmt::format("A formula's error counts as a bad reading: {}{}.", first,
                            count > 1 ? fmt::format(", and {} more", count - 1) : ""));
  return layout;
}

}  // namespace zerk
