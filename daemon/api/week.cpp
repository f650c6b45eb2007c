#include "daemon/api/week.hpp"

#include "daemon/api/round_id.hpp"

namespace zerk {
namespace {

constexpr std::array round_of_week_fields{
    ListField{"id"},
    ListField{"day"},
    ListField{"crew"},
    ListField{"place"},
    ListField{"lubricant"},
    ListField{"stopped", FieldType::flag},
    ListField{"jobs", FieldType::whole},
    ListField{"minutes", FieldType::number},
    ListField{"assumed", FieldType::whole},
    ListField{"unreleased", FieldType::whole},
    ListField{"repeats", FieldType::whole},
    ListField{"late", FieldType::whole},
    ListField{"unassigned", FieldType::whole},
    ListField{"assignees"},
    choice_field<Priority>("priority"),
};

constexpr std::array fields_of_visit{
    ListField{"day"},
    choice_field<WhyThatDay>("why"),
    ListField{"due", FieldType::time},
    ListField{"late", FieldType::flag},
    ListField{"asset"},
    ListField{"point"},
    ListField{"description"},
    ListField{"area"},
    choice_field<TaskKind>("task"),
    ListField{"title"},
    ListField{"crew"},
    ListField{"lubricant"},
    ListField{"minutes", FieldType::number},
    ListField{"minutes_assumed", FieldType::flag},
    ListField{"stopped", FieldType::flag},
    ListField{"stopped_now", FieldType::flag},
    ListField{"assignee"},
    ListField{"released", FieldType::flag},
    ListField{"point_id", FieldType::whole},
    ListField{"task_id", FieldType::whole},
    ListField{"order_id", FieldType::whole},
    ListField{"id"},
    ListField{"round"},
};

json::array days_json(Days week, const PlanningFacts& facts) {
  json::array days;
  for (Day day = week.first; day <= week.last; ++day) {
    const auto is_on_it = [&](const Shutdown& stop) { return !stop.span.overlap(facts.zone.span_of(day)).empty(); };
    days.emplace_back(json::object{{"day", iso_date(day)},
                                   {"working", facts.calendar.is_working(day)},
                                   {"holiday", facts.calendar.holidays.contains(day)},
                                   {"shutdown", std::ranges::any_of(facts.shutdowns, is_on_it)}});
  }
  return days;
}

json::object labour_json(const Labour& to_do, const Labour& done, std::optional<double> available) {
  return {{"jobs", to_do.jobs},
          {"hours", to_do.minutes / 60},
          {"done_jobs", done.jobs},
          {"done_hours", done.minutes / 60},
          {"available_hours", or_null(available)}};
}

json::object crew_json(const std::string& name, const CrewWeek& crew, Days week, const SiteRules& rules) {
  Labour to_do, done;
  json::array days;
  for (Day day = week.first; day <= week.last; ++day) {
    const auto place = static_cast<std::size_t>(weekday_of(day));
    const auto hours = available_hours(rules, name, {day, day});
    to_do += crew.to_do.at(place);
    done += crew.done.at(place);
    days.emplace_back(labour_json(crew.to_do.at(place), crew.done.at(place), hours)).as_object()["day"] = iso_date(day);
  }
  json::object object = labour_json(to_do, done, available_hours(rules, name, week));
  object.insert(
      {{"crew", name}, {"unreleased", crew.unreleased}, {"unassigned", crew.unassigned}, {"days", std::move(days)}});
  return object;
}

}  // namespace

ListFields week_round_fields() { return round_of_week_fields; }
ListFields visit_fields() { return fields_of_visit; }

WeekAnswer week_answer(const Database& db, const SiteRules& rules, const PlanningFacts& facts, Days week) {
  const DayPlan plan = plan_for(db, facts, week, std::nullopt, JobDetail::days);
  const WeekSums sums = week_sums(db, plan, week, facts, rules.crews);
  WeekAnswer answer;
  for (const auto& [key, round] : sums.rounds) {
    answer.rounds.push_back({round_id(key), iso_date(key.day.value()), key.crew, key.place, key.lubricant, key.stopped,
                             round.labour.jobs, round.labour.minutes, round.assumed, round.unreleased, round.repeats,
                             round.late, round.unassigned, join(round.assignees, ", "),
                             round.priority ? list_word(*round.priority) : ListValue()});
  }
  answer.beside = {
      {"week", iso_date(week.first)},
      {"today", iso_date(facts.today)},
      {"days", days_json(week, facts)},
      {"crews",
       json_list(sums.crews, [&](const auto& entry) { return crew_json(entry.first, entry.second, week, rules); })},
      {"will_not_last", count_will_not_last(db, facts)},
      {"stopped_now", work_on_stopped_machines(db, facts).size()}};
  return answer;
}

std::string job_id(const PlannedJob& job) {
  return fmt::format("{}:{}:{}", job.subject, name_of(job.task), job.task_id);
}

std::vector<ListRow> visit_rows(std::vector<Visit> visits, const PlanningFacts& facts) {
  put_in_walking_order(visits);
  std::multimap<RoundKey, const Visit*> by_round;
  for (const Visit& visit : visits) by_round.emplace(round_of(visit), &visit);
  std::vector<ListRow> rows;
  for (const auto& [key, visit] : by_round) {
    const PlannedJob& job = *visit->job;
    rows.push_back({iso_date(visit->day),
                    list_word(visit->why),
                    visit->due,
                    facts.is_late(*visit),
                    job.asset,
                    job.point,
                    job.description,
                    job.area,
                    list_word(job.task),
                    job.title,
                    job.crew,
                    job.lubricant,
                    visit->minutes(),
                    job.minutes_assumed,
                    job.needs_stop,
                    job.stopped_now,
                    std::string(visit->assignee()),
                    visit->is_released(),
                    job.subject,
                    job.task_id,
                    visit->has_order() ? ListValue(job.order->id) : ListValue(),
                    job_id(job),
                    round_id(key)});
  }
  return rows;
}

json::object released_json(const Released& counts) {
  return {{"raised", counts.raised}, {"changed", counts.changed}, {"late", counts.late}, {"put_off", counts.put_off}};
}

}  // namespace zerk
