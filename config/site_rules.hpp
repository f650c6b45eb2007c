#pragma once

#include "config/section.hpp"
#include "scheduler/condition/alarm.hpp"
#include "scheduler/core/zone.hpp"
#include "scheduler/life/machine.hpp"
#include "scheduler/methods/knowledge.hpp"
#include "scheduler/orders/order_rules.hpp"
#include "scheduler/planning/calendar.hpp"

namespace zerk {

/// A setting that planners can change in the app, unless the settings file gives it.
enum class AppSetting : std::uint8_t { time_zone, units, working_days, holidays, release_on, crews, guns };
constexpr auto names_of(AppSetting) {
  return words("time_zone", "units", "working_days", "holidays", "release_on", "crews", "guns");
}
/// As the settings file writes it.
constexpr std::string_view key_of(AppSetting setting) {
  return words("time_zone", "units", "calendar.working_days", "calendar.holidays", "calendar.release_on", "crew",
               "gun")[static_cast<std::size_t>(setting)];
}

/// What planners have entered in the app, as TOML. It is kept in the database.
struct Entered {
  /// `[[lubricant]]` tables.
  std::string lubricants;
  /// A line for each AppSetting.
  std::string settings;
  bool operator==(const Entered&) const = default;
};

/// The settings that decide what is due when. The daemon leaves them in its database, so that a command given only
/// --db comes to the same dates. They hold no secret.
struct SiteRules {
  Zone zone;
  Knowledge knowledge;
  LifePolicy life;
  OrderPolicy orders;
  ConditionPolicy condition;
  WorkCalendar calendar;
  std::vector<Crew> crews;
  /// How long readings are kept before they are rolled up into summaries.
  Duration keep = 35 * one_day;
  /// How long a reading stays valid if no newer one arrives.
  Duration hold = std::chrono::hours(1);

  /// The part of the settings file that they came from, and the content of the plant's own bearing file.
  std::string toml;
  std::string own_bearings;
  /// Those that the settings file gives.
  std::set<AppSetting> fixed;
  Entered entered;

  Result<void> set_entered(Entered texts);
};

SiteRules read_site_rules(const Section& top);

}  // namespace zerk
