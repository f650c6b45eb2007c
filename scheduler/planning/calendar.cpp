#include "scheduler/planning/calendar.hpp"

#include "scheduler/core/folding.hpp"

namespace zerk {

Day WorkCalendar::working_day_from(Day day) const {
  while (!is_working(day)) ++day;
  return day;
}

Day WorkCalendar::last_day_before(LocalTime due) const {
  Day day = std::chrono::floor<std::chrono::days>(due - work_begins);
  while (!is_working(day)) --day;
  return day;
}

std::optional<Day> WorkCalendar::released_until(LocalTime now) const {
  if (!release_on) return std::nullopt;
  Day release = std::chrono::floor<std::chrono::days>(now - work_begins);
  while (weekday_of(release) != release_on) --release;
  // On a Monday, the coming week is the one that begins.
  return week_of(release + std::chrono::days(6)).last;
}

const Crew* find_crew(const std::vector<Crew>& crews, std::string_view name) {
  const auto found =
      std::ranges::find(crews, case_folded(name), [](const Crew& crew) { return case_folded(crew.name); });
  return found == crews.end() ? nullptr : &*found;
}

}  // namespace zerk
