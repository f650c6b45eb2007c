#include "daemon/api/lists.hpp"
#include "daemon/review/briefings.hpp"
#include "daemon/review/due_jobs.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/planning/rounds.hpp"
#include "storage/lists/jobs.hpp"
#include "storage/lists/reports.hpp"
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
};

/// It spells the key out, so a printed round's code still works after its last order is closed.
std::string round_id(const RoundKey& key) {
  return join(std::array{percent_encoded(key.crew), percent_encoded(key.place), percent_encoded(key.lubricant)}, "/");
}

Result<RoundKey> round_named(const std::string& id) {
  const auto as_path = request_for("GET", "/" + id);
  if (!as_path || as_path->segments.size() != 3)
    return refuse(Error::Kind::not_found, "there is no round {}", quote(id));
  return RoundKey{as_path->segments[0], as_path->segments[1], as_path->segments[2]};
}

JobChoice possible_stops(const ApiCall& call) {
  return {.due_by = call.now + pulled_in_within, .with_all_orders = true, .inspected_at = call.now};
}

Answer list_rounds(const ApiCall& call) {
  Rounds rounds(call.now);
  call.host.query([&](const Database& db) {
    visit_jobs(db, possible_stops(call), [&](const PlannedJob& job) { rounds.add(job); });
  });
  std::vector<ListRow> rows;
  for (const auto& [key, orders, nearly_due, overdue, priority, due, quantity_g, minutes] : rounds.all()) {
    rows.push_back({key.crew, key.place, key.lubricant, orders, nearly_due, overdue, list_word(priority), due,
                    quantity_g, round_id(key), minutes});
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

ListRow stop_row(const Database& db, const PlannedJob& job, const Briefing& told, const std::string& assignee,
                 Time now) {
  return {told.asset,
          told.point,
          told.description,
          told.area,
          list_word(job.task),
          list_value(told.quantity_g),
          list_value(told.strokes),
          told.lubricant,
          job.due,
          is_overdue(job, now),
          job.order ? list_word(told.priority) : ListValue(),
          assignee,
          told.reason,
          told.instructions,
          job.subject,
          job.order ? ListValue(job.order->id) : ListValue(),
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
          told.caution};
}

/// What its order will say. Empty where the job has gone since the schedule was stored.
ListRow neighbour_row(const ReadTx& tx, const PlannedJob& job, Time now) {
  const auto due = due_job_of(tx, job.subject, job.key(), now);
  if (!due) return {};
  Briefing told = briefing_for(tx, *tx.points().subject(job.subject), job.key(), now);
  told.reason = reason_for(due->lead(), now, tx.rules().zone);
  return stop_row(tx.db(), job, told, "", now);
}

Answer list_stops(const ApiCall& call) {
  const auto key = round_named(call.text("round"));
  if (!key) return pass_on(key);
  std::vector<PlannedJob> stops;
  std::vector<ListRow> rows;
  std::vector<std::size_t> neighbours;
  call.host.query([&](const Database& db) {
    JobChoice choice = possible_stops(call);
    choice.crew = key->crew;
    choice.place = key->place;
    visit_jobs(db, choice, [&](const PlannedJob& job) {
      if (round_of(job) == *key && is_stop(job, call.now)) stops.push_back(job);
    });
    put_in_walking_order(stops);
    for (const PlannedJob& stop : stops) {
      const auto order = stop.order ? load_order(db, stop.order->id) : std::nullopt;
      if (!order) neighbours.push_back(rows.size());
      rows.push_back(order ? stop_row(db, stop, order->briefing, order->assignee, call.now) : ListRow());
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
  return list_answer(call, stop_fields, std::move(rows),
                     {{"crew", key->crew}, {"place", key->place}, {"lubricant", key->lubricant}});
}

}  // namespace

void add_round_routes(ApiRoutes& routes) {
  routes.add("list_rounds", list_rounds);
  routes.add("list_stops", list_stops);
}

}  // namespace zerk
