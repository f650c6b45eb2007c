#include "scheduler/register/columns.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "scheduler/core/csv_table.hpp"
#include "scheduler/register/point.hpp"

namespace zerk::embedded {
std::string_view column_labels();
}  // namespace zerk::embedded

namespace zerk {
namespace {

constexpr Column text_column(std::string_view name, std::string_view help) { return {name, ColumnType::text, help}; }
constexpr Column time_column(std::string_view name, std::string_view help) { return {name, ColumnType::time, help}; }
constexpr Column flag_column(std::string_view name, std::string_view help) { return {name, ColumnType::flag, help}; }

constexpr Column between(std::string_view name, Unit unit, double lowest, double highest, std::string_view help) {
  return {name, ColumnType::number, help, unit, lowest, highest};
}

constexpr Column positive(std::string_view name, Unit unit, double highest, std::string_view help) {
  return {name, ColumnType::number, help, unit, 0, highest, true};
}

constexpr Column signal_column(std::string_view name, Unit unit, Signal signal, std::string_view help) {
  return between(name, unit, possible_range(signal).lowest, possible_range(signal).highest, help);
}

template <class Enum>
constexpr Column choice_column(std::string_view name, std::string_view help) {
  return {.name = name, .type = ColumnType::choice, .help = help, .choices = all_names<Enum>};
}

constexpr Column of_point(Column column) {
  column.level = ColumnLevel::point;
  return column;
}

constexpr Column of_place(Column column) {
  column.level = ColumnLevel::place;
  return column;
}

constexpr Column usual(Column column) {
  column.level = ColumnLevel::usual;
  return column;
}

constexpr Column dated(Column column) {
  column.dated = true;
  return column;
}

/// Only a lot has a storage time, and only a need raises an inspection or a repair.
constexpr auto kinds_for_rows = words("grease", "refill", "oil_change", "oil_sample", "replace", "top_up", "check",
                                      "filter", "clean", "turn", "other");
static_assert(kinds_for_rows.size() + 3 == kinds_of_task.size());

constexpr std::array register_table{
    of_point(text_column("asset", "The machine's name or number")),
    of_point(text_column("point", "The place on the machine, such as DE or NDE (default: main)")),
    of_place(text_column("description", "What the machine is")),
    of_place(text_column("area", "Where in the plant it stands")),
    usual(text_column("route", "The round that it belongs to")),
    usual(between("route_order", Unit::none, 0, 1e9, "Its place in the walking order of the round")),
    usual(text_column("crew", "Who does the work (default: lube)")),
    of_place(choice_column<Criticality>("criticality", "A is the most critical (default: B)")),
    of_point(dated(text_column("bearing", "The designation as typed, such as 6309-2Z/C3"))),
    of_point(dated(choice_column<BearingType>("bearing_type", "The kind of bearing"))),
    of_point(dated(positive("bore_mm", Unit::millimetre, 20'000, "Bore diameter d"))),
    of_point(dated(positive("outer_mm", Unit::millimetre, 20'000, "Outside diameter D"))),
    of_point(dated(positive("width_mm", Unit::millimetre, 5'000, "Width B (T for tapered, H for thrust bearings)"))),
    of_point(dated(positive("c_kn", Unit::kilonewton, 200'000, "Basic dynamic load rating C"))),
    of_point(dated(positive("load_kn", Unit::kilonewton, 100'000, "Equivalent dynamic load P"))),
    of_point(dated(positive("load_ratio", Unit::none, 100'000, "Load ratio C/P"))),
    of_point(dated(between("radial_kn", Unit::kilonewton, 0, 100'000, "Radial load Fr"))),
    of_point(dated(between("axial_kn", Unit::kilonewton, 0, 100'000, "Axial load Fa"))),
    of_point(dated(flag_column("locating", "Whether the bearing locates the shaft (default: no)"))),
    of_point(dated(positive("speed_rpm", Unit::rpm, 500'000, "Usual speed"))),
    of_point(dated(signal_column("temp_c", Unit::celsius, Signal::temp, "Usual bearing temperature"))),
    of_point(dated(between("hours_per_day", Unit::hours_per_day, 0, 24, "Usual running hours a day (default: 24)"))),
    of_point(dated(choice_column<Shaft>("shaft", "How the shaft lies (default: horizontal)"))),
    of_point(dated(choice_column<Ring>("rotating_ring", "Which ring turns (default: inner)"))),
    dated(choice_column<Feed>("feed", "Where the grease enters (default: side)")),
    of_point(dated(choice_column<Severity>("contamination", "How much dirt or water gets in (default: low)"))),
    of_point(dated(choice_column<Severity>("vibration", "Usual vibration (default: low)"))),
    of_point(
        dated(choice_column<MachineClass>("machine_class", "ISO 20816-3 size and mounting (default: medium_rigid)"))),
    usual(dated(choice_column<Lubrication>(
        "lubrication", "How it is lubricated (default: from the lubricant, the amount and the bearing)"))),
    dated(text_column("lubricant", "The grease or oil")),
    dated(positive("quantity_g", Unit::gram, 1e6, "The dose, in place of the computed one")),
    usual(text_column("gun", "The grease gun, for doses in strokes")),
    dated(positive("reservoir_g", Unit::gram, 1e6, "What an automatic lubricator holds")),
    dated(positive("feed_g_per_day", Unit::grams_per_day, 1e6, "The rate that a timed lubricator is set to")),
    positive("oil_l", Unit::litre, 1e6, "Oil volume"),
    of_point(text_column("sump", "Points anywhere in the site with the same sump name share one oil change")),
    dated(choice_column<Method>(
        "method", "How the interval is worked out (default: skf, fyh for an insert, or fixed from an interval alone)")),
    dated(positive("interval_h", Unit::hour, 1e6,
                   "The plant's or the maker's interval in running hours; an upper limit")),
    dated(positive("interval_days", Unit::day, 40'000,
                   "The plant's or the maker's interval by the calendar; an upper limit")),
    dated(positive("base_interval_h", Unit::hour, 1e6, "Fb, read off SNR's chart, for method snr")),
    positive("current_interval_days", Unit::day, 40'000, "What the plant does today, for comparison only"),
    between("lead_days", Unit::day, 0, 400, "How long before it is due an order is raised, in place of the site's"),
    time_column("last_service", "When it was last greased, or its oil changed"),
    of_point(time_column("installed", "When the bearing was fitted")),
    usual(choice_column<Status>("status", "Whether it is in use (default: active)")),
    usual(text_column("instructions", "Added to each of its orders: access, permits, hazards")),
    of_point(dated(text_column("speed_tag", "SCADA tag for speed"))),
    of_point(dated(text_column("temp_tag", "SCADA tag for temperature"))),
    of_point(dated(text_column("load_tag", "SCADA tag for load"))),
    of_point(dated(text_column("vibration_tag", "SCADA tag for vibration velocity"))),
    of_point(dated(text_column("running_tag", "SCADA tag for the run flag"))),
    of_point(dated(text_column("hours_tag", "SCADA tag for the hour meter"))),
    of_point(dated(
        positive("speed_ratio", Unit::none, 100'000, "This point's speed over that of its tag or asset (default: 1)"))),
    text_column("task", "What is to be done, such as Check level (default: the point's own lubrication)"),
    between("count", Unit::none, 1, 100'000, "How many like fittings the row stands for; the dose is for each"),
    positive("strokes", Unit::none, 100'000, "The dose in strokes of the gun, where it is not known by weight"),
    positive("first_interval_h", Unit::hour, 1e6, "Running hours from installed to the first service"),
    text_column("interval_note", "Why there is no interval, such as: as required"),
    time_column("next_due", "When it is next due, where last_service is not known"),
    positive("minutes", Unit::minute, 100'000, "Labour for the whole row (default: by the kind of task)"),
    choice_column<MachineState>("machine_state", "Whether the machine must run or stand for the work (default: any)"),
    Column{.name = "task_kind",
           .type = ColumnType::choice,
           .help = "The kind of task (default: read from its title)",
           .choices = kinds_for_rows},
    of_point(dated(text_column("frame", "A motor's IEC or NEMA frame, where no bearing is given"))),
    flag_column("adopted", "Whether zerk's interval holds even where it is longer than the row's (default: no)"),
    text_column("remarks", "The file's comments on the task, which its orders show"),
    dated(choice_column<OilType>("oil_type", "The base oil, for method gear (default: from the lubricant)")),
    of_place(text_column("external_id", "The asset's id in another system, which goes out with each order")),
};

constexpr std::array stock_table{
    text_column("lot", "The lot's name or number"),
    text_column("bearing", "The designation as typed"),
    between("quantity", Unit::none, 0, 1e9, "How many are in store (default: 1)"),
    time_column("packed", "The packing date on the box, or else the day it was received"),
    dated(text_column("store", "Where it is kept")),
    dated(signal_column("store_temp_c", Unit::celsius, Signal::temp, "The store's usual temperature")),
    dated(signal_column("store_humidity_pct", Unit::percent, Signal::humidity, "The store's usual relative humidity")),
    flag_column("capped", "Whether the bearings have seals or shields (default: from the designation)"),
    positive("max_years", Unit::year, 100, "The maker's own limit on storage time"),
    text_column("crew", "Who looks after it (default: lube)"),
    dated(text_column("temp_tag", "SCADA tag for the store's temperature")),
    dated(text_column("humidity_tag", "SCADA tag for the store's humidity")),
};

}  // namespace

std::optional<std::string> measure_text(Unit unit, double value, Units units) {
  switch (unit) {
    case Unit::celsius: return temperature_text(value, units);
    case Unit::gram: return grease_text(value, units);
    case Unit::grams_per_day: return feed_text(value, units) + "/day";
    case Unit::litre: return oil_text(value, units);
    case Unit::millimetre: return length_text(value, units);
    case Unit::kilonewton: return force_text(value, units);
    default: return std::nullopt;
  }
}

Columns register_columns() { return register_table; }
Columns stock_columns() { return stock_table; }

const Column* find_column(Columns columns, std::string_view name) {
  const auto found = std::ranges::find(columns, name, &Column::name);
  return found == columns.end() ? nullptr : &*found;
}

ColumnLabel label_of(std::string_view column) {
  static const auto labels = [] {
    std::map<std::string, ColumnLabel> read;
    for (const auto& cells : built_in_rows(embedded::column_labels())) read[cells[0]] = {cells[1], cells[2]};
    return read;
  }();
  const auto found = labels.find(std::string(column));
  return found != labels.end() ? found->second : ColumnLabel{std::string(column)};
}

ColumnLevel level_of(std::string_view register_column) {
  const Column* column = find_column(register_table, register_column);
  return column != nullptr ? column->level : ColumnLevel::task;
}

}  // namespace zerk
