// The settings that a planner can change in the app.
#include "daemon/api/call.hpp"

namespace zerk {
namespace {

/// JSON's texts, numbers and lists are TOML's too, but its objects are not.
std::string toml_value(const json::value& value) {
  std::vector<std::string> parts;
  if (value.is_array()) {
    for (const json::value& item : value.get_array()) parts.push_back(toml_value(item));
    return "[" + join(parts, ", ") + "]";
  }
  // JSON lets the control character DEL stand in a text, and TOML does not.
  if (!value.is_object()) return join(split(json_text(value), '\x7f'), "\\u007F");
  for (const auto& [key, member] : value.get_object())
    parts.push_back(fmt::format("{} = {}", std::string_view(key), toml_value(member)));
  return "{" + join(parts, ", ") + "}";
}

/// With its line break; empty where it is not entered.
std::string entered_line(const SiteRules& rules, AppSetting setting) {
  for (const std::string_view line : split(rules.entered.settings, '\n')) {
    if (line.starts_with(fmt::format("{} =", key_of(setting)))) return fmt::format("{}\n", line);
  }
  return "";
}

json::object settings_json(const SiteRules& rules) {
  const auto crew_json = [](const Crew& crew) {
    json::object object{{"name", crew.name}, {"people", json_list(crew.people)}};
    if (crew.hours_per_day) object["hours_per_day"] = *crew.hours_per_day;
    return object;
  };
  const auto gun_json = [](const Gun& gun) {
    return json::object{{"name", gun.name}, {"grams_per_stroke", gun.grams_per_stroke}, {"default", gun.is_default}};
  };
  json::array entered;
  for (const std::string_view name : all_names<AppSetting>) {
    const AppSetting setting = from_name<AppSetting>(name).value();
    if (!rules.fixed.contains(setting) && !entered_line(rules, setting).empty()) entered.emplace_back(name);
  }
  const WorkCalendar& calendar = rules.calendar;
  return {{"time_zone", rules.zone.name()},
          {"units", name_of(rules.knowledge.units)},
          {"working_days", json_list(calendar.working_days, name_of<Weekday>)},
          {"holidays", json_list(calendar.holidays, iso_date)},
          {"release_on", calendar.release_on ? name_of(*calendar.release_on) : "never"},
          {"crews", json_list(rules.crews, crew_json)},
          {"guns", json_list(rules.knowledge.guns, gun_json)},
          {"fixed", json_list(rules.fixed, name_of<AppSetting>)},
          {"entered", std::move(entered)}};
}

Answer edit_settings(const ApiCall& call) {
  constexpr std::size_t longest_bytes = 100'000;
  const auto edited = call.host.edit_entered([&](const SiteRules& rules) -> Result<Entered> {
    std::string lines;
    for (const std::string_view name : all_names<AppSetting>) {
      const AppSetting setting = from_name<AppSetting>(name).value();
      const json::value* given = call.given.if_contains(name);
      if (given == nullptr) {
        lines += entered_line(rules, setting);
      } else if (rules.fixed.contains(setting)) {
        return refuse(Error::Kind::conflict, "{} is in the settings file: change it there", name);
      } else if (*given != json::array() || setting < AppSetting::crews) {
        lines += fmt::format("{} = {}\n", key_of(setting), toml_value(*given));
      }
    }
    if (lines.size() > longest_bytes) return refuse("the settings are longer than {} bytes", longest_bytes);
    return Entered{rules.entered.lubricants, lines};
  });
  return edited.map([&] { return json_answer(settings_json(call.host.settings()->rules)); });
}

}  // namespace

void add_settings_routes(ApiRoutes& routes) {
  routes.add("get_settings", [](const ApiCall& call) { return json_answer(settings_json(call.rules())); });
  routes.add("edit_settings", edit_settings);
}

}  // namespace zerk
