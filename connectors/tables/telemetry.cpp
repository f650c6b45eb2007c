#include "connectors/tables/telemetry.hpp"

#include "connectors/tables/history/history_rows.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {

Result<TableLayout> read_telemetry(const TableSource& source, const TableOptions& options,
                                   const TelemetryOptions& telemetry, ReadingSink& sink) {
  using namespace tables;
  const Columns columns = telemetry_columns();
  const HeadingMatcher matcher(columns, options);
  auto table = OpenTable::open(source, matcher, options);
  if (!table) return pass_on(table);
  TableLayout& layout = table->layout;
  if (table->check_empty()) return std::move(layout);

  HistoryPlan plan = plan_history(*table, matcher, options, telemetry);
  table->refuse_nested_values(columns);
  publish_headings(table->fields, columns, layout);
  if (!layout.faults.empty()) return std::move(layout);

  const auto surveyed = table->survey([&](const RawRow& row) {
    for (auto& quality : plan.qualities) quality.marks.survey(row[quality.field->index]);
  });
  if (!surveyed) return pass_on(surveyed);
  if (!layout.faults.empty()) return std::move(layout);
  for (const auto& quality : plan.qualities) {
    const auto assumption =
        quality.counts() ? quality.marks.assumption() : "holds no quality marks, so it was left out";
    if (assumption.empty()) continue;
    layout.notes.push_back(fmt::format("Column {}: {}.", quote(quality.field->heading), assumption));
  }

  HistoryRows rows(plan, matcher, telemetry, sink);
  const auto read = table->read([&](const RawRow& row, const std::string& fault) { rows.read(row, fault); });
  if (!read) return pass_on(read);
  return std::move(layout);
}

}  // namespace zerk
