#include "connectors/tables/history/telemetry_columns.hpp"

#include <array>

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

}  // namespace zerk
