#include "config/site_rules.hpp"

#include "config/knowledge_settings.hpp"
#include "config/planning_settings.hpp"
#include "scheduler/life/sample.hpp"

namespace zerk {
namespace {

constexpr Duration no_time{0};
constexpr Duration a_year = 366 * one_day;

void read_into(Duration& value, const Section& section, std::string_view key, Duration shortest, Duration longest) {
  value = section.duration(key, shortest, longest).value_or(value);
}

void read_into(double& value, const Section& section, std::string_view key, double lowest, double highest) {
  value = section.number(key, lowest, highest).value_or(value);
}

OrderPolicy read_order_policy(const Section& section) {
  OrderPolicy policy;
  read_into(policy.lead, section, "lead", no_time, a_year);
  read_into(policy.lead_share, section, "lead_share", 0, 0.5);
  read_into(policy.replace_lead, section, "replace_lead", no_time, 2 * a_year);
  read_into(policy.first_round, section, "first_round", one_day, a_year);
  read_into(policy.longest_skip, section, "longest_skip", std::chrono::hours(1), a_year);
  policy.turn_shaft_after = section.duration("turn_shaft_after", one_day, a_year);
  read_into(policy.time_tolerance, section, "time_tolerance", 0, 1);
  read_into(policy.amount_tolerance, section, "amount_tolerance", 0, 1);
  return policy;
}

ConditionPolicy read_condition_policy(const Section& section) {
  ConditionPolicy policy;
  read_into(policy.minimum_duration, section, "minimum_duration", no_time, a_year);
  read_into(policy.clear_after, section, "clear_after", no_time, a_year);
  read_into(policy.temperature_hysteresis_c, section, "temperature_hysteresis_c", 0, 50);
  read_into(policy.vibration_hysteresis, section, "vibration_hysteresis", 0, 0.9);
  read_into(policy.sudden_rise_c, section, "sudden_rise_c", 1, 500);
  read_into(policy.steady_within, section, "steady_within", 0, 1);
  read_into(policy.warm_up, section, "warm_up", no_time, a_year);
  read_into(policy.after_greasing, section, "after_greasing", no_time, a_year);
  read_into(policy.store_lowest_c, section, "store_lowest_c", -80, 30);
  read_into(policy.store_highest_c, section, "store_highest_c", 10, 100);
  read_into(policy.store_highest_humidity_pct, section, "store_highest_humidity_pct", 10, 100);
  read_into(policy.store_duration, section, "store_duration", no_time, a_year);
  read_into(policy.stuck_after, section, "stuck_after", std::chrono::minutes(1), a_year);
  read_into(policy.silent_after, section, "silent_after", no_time, a_year);
  read_into(policy.meter_silent_after, section, "meter_silent_after", no_time, a_year);
  read_into(policy.fresh_for, section, "fresh_for", no_time, 100 * a_year);
  read_into(policy.inspect_again_after, section, "inspect_again_after", one_day, a_year);
  read_into(policy.laid_up_running, section, "laid_up_running", no_time, a_year);
  return policy;
}

bool gives(const Section& top, AppSetting setting) {
  const std::string_view key = key_of(setting);
  const auto dot = key.find('.');
  return dot == std::string_view::npos ? top.has(key) : top.table(key.substr(0, dot)).has(key.substr(dot + 1));
}

}  // namespace

Result<void> SiteRules::set_entered(Entered texts) {
  const Section top = Section::parse(texts.settings, {});
  const SiteRules from_app = read_site_rules(top);
  if (const auto faults = top.faults(); !faults.empty()) return refuse("{}", faults.front().message);
  const auto take = [&](AppSetting setting, auto& value, const auto& as_entered) {
    if (!fixed.contains(setting)) value = as_entered;
  };
  take(AppSetting::time_zone, zone, from_app.zone);
  take(AppSetting::units, knowledge.units, from_app.knowledge.units);
  take(AppSetting::working_days, calendar.working_days, from_app.calendar.working_days);
  take(AppSetting::holidays, calendar.holidays, from_app.calendar.holidays);
  take(AppSetting::release_on, calendar.release_on, from_app.calendar.release_on);
  take(AppSetting::crews, crews, from_app.crews);
  take(AppSetting::guns, knowledge.guns, from_app.knowledge.guns);
  entered = std::move(texts);
  return set_entered_lubricants(knowledge, entered.lubricants);
}

SiteRules read_site_rules(const Section& top) {
  SiteRules rules;
  if (const auto name = top.text("time_zone")) {
    const auto zone = Zone::named(*name);
    if (!zone) top.fault("time_zone", zone.error().message);
    rules.zone = zone.value_or(Zone());
  }
  const Section history = top.table("history");
  read_into(rules.keep, history, "keep", one_day, 100 * a_year);
  read_into(rules.hold, history, "hold", std::chrono::seconds(1), Sample::longest_hold);
  const Section life = top.table("life");
  read_into(rules.life.stopped_below, life, "stopped_below", 0, 1);
  rules.life.forecast_days = static_cast<int>(life.whole("forecast_days", 1, 366).value_or(rules.life.forecast_days));
  rules.orders = read_order_policy(top.table("orders"));
  rules.condition = read_condition_policy(top.table("condition"));
  rules.knowledge = read_knowledge(top);
  rules.calendar = read_calendar(top.table("calendar"));
  rules.crews = read_crews(top);
  for (const std::string_view name : all_names<AppSetting>) {
    if (const AppSetting setting = from_name<AppSetting>(name).value(); gives(top, setting))
      rules.fixed.insert(setting);
  }
  rules.toml = top.excerpt({"time_zone", "units", "history", "life", "orders", "condition", "policy", "lubricant",
                            "gun", "calendar", "crew"});
  // The bearing file's path is left out, as its content is kept.
  if (rules.knowledge.catalogue.numbering() == Numbering::gost) rules.toml += "\n[bearings]\nnumbering = \"gost\"\n";
  if (top.faults_so_far() == 0) rules.own_bearings = top.table("bearings").file("file").value_or("");
  return rules;
}

}  // namespace zerk
