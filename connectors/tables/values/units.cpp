#include "connectors/tables/values/units.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <map>

#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/csv_table.hpp"
#include "scheduler/core/names.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::embedded {
std::string_view table_units();
}

namespace zerk::tables {
namespace {

/// In the order of Unit.
constexpr auto measure_names =
    words("none", "mm", "kn", "rpm", "celsius", "hour", "day", "year", "hours_per_day", "gram", "grams_per_day",
          "kilogram", "litre", "percent", "mm_per_s", "mm2_per_s", "minute");
static_assert(measure_names.size() == static_cast<std::size_t>(Unit::minute) + 1);

struct UnitTable {
  std::deque<WrittenUnit> units;
  std::multimap<std::string, const WrittenUnit*> by_spelling;

  UnitTable() {
    for (const auto& row : built_in_rows(embedded::table_units())) {
      const auto measure = static_cast<Unit>(std::ranges::find(measure_names, row[0]) - measure_names.begin());
      units.push_back({measure, row[1], parse_number(row[2]).value(), parse_number(row[3]).value()});
      for (const auto spelling : split(row[4], '|')) by_spelling.emplace(squash(spelling), &units.back());
    }
  }
};

const UnitTable& unit_table() {
  static const UnitTable table;
  return table;
}

}  // namespace

double WrittenUnit::convert(double value) const {
  if (!converts()) return value;
  const double converted = (value + offset) * factor;
  return parse_number(fmt::format("{:.12g}", converted)).value_or(converted);
}

const WrittenUnit* find_unit(Unit measure, std::string_view text) {
  const auto [first, last] = unit_table().by_spelling.equal_range(squash(text));
  const auto found = std::find_if(first, last, [&](const auto& each) { return each.second->measure == measure; });
  return found == last ? nullptr : found->second;
}

const WrittenUnit* find_signal_unit(std::string_view text) {
  // These are not converted. A drive's Hz is not a shaft speed, kg is usually a weight, and m/s a belt's speed.
  if (std::ranges::count(words("hz", "kg", "t", "lb", "lbs", "mpers"), squash(text)) > 0) return nullptr;
  for (const Unit measure : {Unit::celsius, Unit::rpm, Unit::kilonewton, Unit::mm_per_s, Unit::hour, Unit::percent}) {
    if (const auto* unit = find_unit(measure, text)) return unit;
  }
  return nullptr;
}

bool is_any_unit(std::string_view text) { return unit_table().by_spelling.contains(squash(text)); }

const WrittenUnit& own_unit(Unit measure) {
  return *std::ranges::find(unit_table().units, measure, &WrittenUnit::measure);
}

const WrittenUnit* us_unit(Unit measure, Units units) {
  if (units != Units::us) return nullptr;
  // A bearing's sizes are left out, as most are in mm in the US too.
  switch (measure) {
    case Unit::celsius: return find_unit(measure, "f");
    case Unit::gram: return find_unit(measure, "oz");
    case Unit::grams_per_day: return find_unit(measure, "oz/day");
    case Unit::litre: return find_unit(measure, "gal");
    case Unit::kilonewton: return find_unit(measure, "lbf");
    case Unit::mm_per_s: return find_unit(measure, "in/s");
    default: return nullptr;
  }
}

std::string conversion_note(const WrittenUnit& written, Units units) {
  if (us_unit(written.measure, units) != nullptr) return "has values in " + written.name;
  return fmt::format("{} converted to {}", written.name, own_unit(written.measure).name);
}

std::string unit_names(Unit measure) {
  std::vector<std::string_view> names;
  for (const auto& unit : unit_table().units) {
    if (unit.measure == measure) names.push_back(unit.name);
  }
  return join(names, ", ");
}

}  // namespace zerk::tables
