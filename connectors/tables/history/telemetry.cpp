#include "connectors/tables/telemetry.hpp"

#include "connectors/tables/history/history_rows.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

constexpr Column signal_heading(Signal signal, Unit unit, std::string_view help) {
  const auto [lowest, highest] = possible_range(signal);
  return {name_of(signal), ColumnType::number, help, unit, lowest, highest};
}

constexpr std::array telemetry_table{
    Column{"ts", ColumnType::time, "When the reading was taken"},
    Column{"asset", ColumnType::text, "The machine"},
    Column{"point", ColumnType::text, "The point; without one, the reading serves the whole machine"},
    Column{"store", ColumnType::text, "The store, for readings of its climate"},
    Column{"tag", ColumnType::text, "The SCADA tag"},
    Column{"value", ColumnType::text, "The tag's value"},
    Column{"quality", ColumnType::text, "Good or bad, in words or as an OPC code"},
    Column{"unit", ColumnType::text, "The unit of the value"},
    signal_heading(Signal::speed, Unit::rpm, "Speed"),
    signal_heading(Signal::temp, Unit::celsius, "Temperature"),
    signal_heading(Signal::load, Unit::kilonewton, "Equivalent dynamic load P"),
    signal_heading(Signal::vibration, Unit::mm_per_s, "Vibration velocity, RMS"),
    Column{name_of(Signal::running), ColumnType::flag, "Whether the machine runs"},
    signal_heading(Signal::hours, Unit::hour, "The hour meter"),
    signal_heading(Signal::humidity, Unit::percent, "Relative humidity"),
};

}  // namespace

Columns telemetry_columns() { return telemetry_table; }

Result<TableLayout> read_telemetry(const TableSource& source, const TableOptions& options,
                                   const TelemetryOptions& telemetry, ReadingSink& sink) {
  using namespace tables;
  const HeadingMatcher matcher(telemetry_table, options);
  auto table = OpenTable::open(source, matcher, options);
  if (!table) return pass_on(table);
  TableLayout& layout = table->layout;
  if (table->check_empty()) return std::move(layout);

  HistoryPlan plan = plan_history(*table, matcher, options, telemetry);
  table->refuse_nested_values(telemetry_table);
  publish_headings(table->fields, telemetry_table, layout);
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
