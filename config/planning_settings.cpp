#include "config/planning_settings.hpp"

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

std::optional<Weekday> weekday_named(const Section& section, std::string_view key, const std::string& name) {
  const auto day = from_name<Weekday>(lower(name));
  if (!day) section.fault(key, fmt::format("{} is not one of {}", quote(name), join(all_names<Weekday>, ", ")));
  return day;
}

}  // namespace

WorkCalendar read_calendar(const Section& section) {
  WorkCalendar calendar;
  if (const auto names = section.texts("working_days")) {
    if (names->empty()) section.fault("working_days", "at least one day must be a working day");
    std::set<Weekday> days;
    for (const std::string& name : *names)
      days.insert(weekday_named(section, "working_days", name).value_or(Weekday()));
    if (!days.empty()) calendar.working_days = days;
  }
  for (const std::string& text : section.texts("holidays").value_or(std::vector<std::string>())) {
    const auto day = parse_day(text);
    day ? void(calendar.holidays.insert(*day))
        : section.fault("holidays", quote(text) + " is not a date such as 2026-12-25");
  }
  if (const std::string name = section.text("release_on").value_or("never"); name != "never")
    calendar.release_on = weekday_named(section, "release_on", name);
  return calendar;
}

std::vector<Crew> read_crews(const Section& top) {
  std::vector<Crew> crews;
  for (const Section& section : top.tables("crew")) {
    Crew crew{std::string(trim(section.text("name").value_or(""))), section.number("hours_per_day", 0, 100'000),
              section.texts("people").value_or(std::vector<std::string>())};
    if (crew.name.empty()) section.fault("name", "a name is needed, as the register writes it");
    if (find_crew(crews, crew.name) != nullptr) section.fault("name", quote(crew.name) + " names an earlier crew");
    crews.push_back(std::move(crew));
  }
  return crews;
}

}  // namespace zerk
