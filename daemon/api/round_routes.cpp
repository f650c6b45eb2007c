#include "daemon/api/lists.hpp"
#include "daemon/api/round_id.hpp"
#include "daemon/planning/plan.hpp"
#include "daemon/review/briefings.hpp"
#include "daemon/review/due_jobs.hpp"
#include "scheduler/core/folding.hpp"
#include "scheduler/core/text.hpp"
#include "storage/lists/jobs.hpp"
#include "storage/records/alarms.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

constexpr std::size_t most_briefings_in_a_read = 50;

constexpr std::array round_fields{
    ListField{"crew"},
    ListField{"place"},
    ListField{"lubricant"},
    ListField{"orders", FieldType::whole},
    ListField{"nearly_due", FieldType::whole},
    ListField{"overdue", FieldType::whole},
    choice_field<Priority>("priority"),
    ListField{"due", FieldType::time},
    ListField{"quantity_g", FieldType::number},
    ListField{"id"},
    ListField{"minutes", FieldType::number},
    ListField{"day", FieldType::day},
    ListField{"stopped", FieldType::flag},
    ListField{"stopped_now", FieldType::whole},
    ListField{"assignees"},
};

constexpr std::array stop_fields{
    ListField{"asset"},
    ListField{"point"},
    ListField{"description"},
    ListField{"area"},
    choice_field<TaskKind>("task"),
    ListField{"quantity_g", FieldType::number},
    ListField{"strokes", FieldType::number},
    ListField{"lubricant"},
    ListField{"due", FieldType::time},
    ListField{"overdue", FieldType::flag},
    choice_field<Priority>("priority"),
    ListField{"assignee"},
    ListField{"reason"},
    ListField{"instructions"},
    ListField{"point_id", FieldType::whole},
    ListField{"order_id", FieldType::whole},
    ListField{"title"},
    ListField{"count", FieldType::whole},
    ListField{"minutes", FieldType::number},
    choice_field<MachineState>("machine_state"),
    ListField{"task_id", FieldType::whole},
    ListField{"minutes_assumed", FieldType::flag},
    ListField{"lacks_bearing", FieldType::flag},
    ListField{"lacks_speed", FieldType::flag},
    ListField{"held_by", FieldType::whole},
    ListField{"purge"},
    ListField{"oil_l", FieldType::number},
    ListField{"alarm"},
    ListField{"caution"},
    ListField{"stopped_now", FieldType::flag},
};

JobChoice possible_stops(const ApiCall& call) {
  return {.due_by = call.now + pulled_in_within, .with_all_orders = true, .as_of = call.now};
}

PlanningFacts facts_now(const ApiCall& call) {
  return call.host.query([&](const Database& db) { return planning_facts(db, call.rules(), call.now); });
}

std::optional<std::string> folded_assignee(const ApiCall& call) {
  return call.given.contains("assignee") ? std::optional(case_folded(trim(call.text("assignee")))) : std::nullopt;
}

Answer list_rounds(const ApiCall& call) {
  const PlanningFacts facts = facts_now(call);
  Rounds rounds(facts, folded_assignee(call));
  JobChoice choice = possible_stops(call);
  choice.most_life_left = pulled_in_share;
  choice.detail = JobDetail::days;
  call.host.query([&](const Database& db) { visit_jobs(db, choice, [&](const PlannedJob& job) { rounds.add(job); }); });
  std::vector<ListRow> rows;
  for (const Round& round : rounds.all()) {
    const RoundKey& key = round.key;
    rows.push_back({key.crew, key.place, key.lubricant, round.orders, round.nearly_due, round.overdue,
                    list_word(round.priority), round.due, round.quantity_g, round_id(key), round.minutes,
                    key.day ? ListValue(iso_date(*key.day)) : ListValue(), key.stopped, round.stopped_now,
                    join(round.assignees, ", ")});
  }
  return list_answer(call, round_fields, std::move(rows));
}

std::string machine_alarms(const Database& db, SubjectId point) {
  std::vector<std::string> sentences;
  for (const StandingAlarm& alarm : alarms_of(db, std::to_string(point))) {
    if (!is_sensor_fault(alarm.kind)) sentences.push_back(as_sentence(alarm.detail));
  }
  return join(sentences, " ");
}

ListRow stop_row(const Database& db, const Visit& stop, const Briefing& told, Time now) {
  const PlannedJob& job = *stop.job;
  return {told.asset,
          told.point,
          told.description,
          told.area,
          list_word(job.task),
          list_value(told.quantity_g),
          list_value(told.strokes),
          told.lubricant,
          stop.due,
          stop.has_order() && is_overdue(job, now),
          stop.has_order() ? list_word(told.priority) : ListValue(),
          std::string(stop.assignee()),
          told.reason,
          told.instructions,
          job.subject,
          stop.has_order() ? ListValue(job.order->id) : ListValue(),
          told.title,
          std::int64_t{told.count},
          told.minutes,
          list_word(told.machine_state),
          job.task_id,
          told.minutes_assumed,
          job.lacks_bearing,
          job.lacks_speed,
          list_value(told.held_by),
          told.purge,
          list_value(told.oil_l),
          machine_alarms(db, job.subject),
          told.caution,
          job.stopped_now};
}

/// What its order will say. Empty where the job has gone since the schedule was stored.
ListRow neighbour_row(const ReadTx& tx, const Visit& stop, Time now) {
  const PlannedJob& job = *stop.job;
  const auto due = due_job_of(tx, job.subject, job.key(), now);
  if (!due) return {};
  Briefing told = briefing_for(tx, *tx.points().subject(job.subject), job.key(), now);
  told.reason = stop.is_repeat() ? "It comes round again on this day." : reason_for(due->lead(), now, tx.rules().zone);
  return stop_row(tx.db(), stop, told, now);
}

Answer list_stops(const ApiCall& call) {
  const auto key = round_named(call.text("round"));
  if (!key) return pass_on(key);
  const PlanningFacts facts = facts_now(call);
  if (const auto week = chosen_week(key->day, facts); !week) return pass_on(week);
  std::vector<PlannedJob> jobs;
  std::vector<Visit> stops;
  std::vector<ListRow> rows;
  std::vector<std::size_t> neighbours;
  call.host.query([&](const Database& db) {
    JobChoice choice = key->day ? facts.jobs_until(*key->day) : possible_stops(call);
    choice.crew = key->crew;
    choice.place = key->place;
    jobs = jobs_ahead(db, choice);
    stops = stops_of(*key, jobs, facts);
    if (const auto assignee = folded_assignee(call))
      std::erase_if(stops, [&](const Visit& stop) { return case_folded(stop.assignee()) != *assignee; });
    for (const Visit& stop : stops) {
      const auto order = stop.has_order() ? load_order(db, stop.job->order->id) : std::nullopt;
      if (!order) neighbours.push_back(rows.size());
      rows.push_back(order ? stop_row(db, stop, order->briefing, call.now) : ListRow());
    }
  });
  while (!neighbours.empty()) {
    call.host.read([&](const ReadTx& tx) {
      for (std::size_t done = 0; done < most_briefings_in_a_read && !neighbours.empty();
           ++done, neighbours.pop_back()) {
        rows[neighbours.back()] = neighbour_row(tx, stops[neighbours.back()], call.now);
      }
    });
  }
  std::erase(rows, ListRow());
  const auto page = [&](ListQuery& query, const RowVisitor& visit) {
    // It has been applied already, in any case.
    query.take("assignee");
    return page_of(stop_fields, std::move(rows), query, visit);
  };
  return list_answer(call, stop_fields, page,
                     {{"crew", key->crew},
                      {"place", key->place},
                      {"lubricant", key->lubricant},
                      {"day", json_day(key->day)},
                      {"stopped", key->stopped}});
}

}  // namespace

void add_round_routes(ApiRoutes& routes) {
  routes.add("list_rounds", list_rounds);
  routes.add("list_stops", list_stops);
}

}  // namespace zerk
