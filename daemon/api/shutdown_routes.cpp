#include "daemon/api/shutdown_routes.hpp"

#include "daemon/api/week.hpp"

namespace zerk {
namespace {

constexpr std::array shutdown_fields{
    ListField{"id", FieldType::whole},
    ListField{"from", FieldType::time},
    ListField{"to", FieldType::time},
    ListField{"area"},
    ListField{"note"},
    ListField{"by"},
    ListField{"jobs", FieldType::whole},
    ListField{"hours", FieldType::number},
    ListField{"unreleased", FieldType::whole},
    ListField{"will_not_last", FieldType::whole},
    ListField{"next", FieldType::time},
};

constexpr std::array stop_job_fields{
    choice_field<StopOutlook>("outlook"),
    ListField{"due", FieldType::time},
    ListField{"used", FieldType::number},
    ListField{"used_at_stop", FieldType::number},
    ListField{"outlasts_gap", FieldType::flag},
    ListField{"asset"},
    ListField{"point"},
    ListField{"description"},
    ListField{"area"},
    choice_field<TaskKind>("task"),
    ListField{"title"},
    ListField{"crew"},
    ListField{"lubricant"},
    ListField{"minutes", FieldType::number},
    ListField{"point_id", FieldType::whole},
    ListField{"task_id", FieldType::whole},
    ListField{"order_id", FieldType::whole},
    ListField{"collected", FieldType::flag},
};

ListRow shutdown_row(const Shutdown& stop, std::span<const StopJob> work, const PlanningFacts& facts) {
  const auto [labour, unreleased, will_not_last] = sum_stop(work);
  const Shutdown* next = stop_after(stop, stop.area, facts.shutdowns);
  return {stop.id,
          stop.span.from,
          stop.span.to,
          stop.area,
          stop.note,
          stop.by,
          labour.jobs,
          labour.minutes / 60,
          unreleased,
          will_not_last,
          next != nullptr ? ListValue(next->span.from) : ListValue()};
}

ListRow stop_job_row(const StopJob& each, Time now) {
  const PlannedJob& job = *each.job;
  // With no known last service, its date is only a place in the first round.
  const auto used_at = [&](Time time) { return job.since > earliest ? list_value(used_by(job, time)) : ListValue(); };
  return {list_word(each.at.outlook),
          job.due,
          used_at(now),
          used_at(std::max(now, each.at.stop->span.from)),
          each.at.outlasts_gap,
          job.asset,
          job.point,
          job.description,
          job.area,
          list_word(job.task),
          job.title,
          job.crew,
          job.lubricant,
          job.minutes,
          job.subject,
          job.task_id,
          job.order ? ListValue(job.order->id) : ListValue(),
          each.at.collects};
}

Answer list_shutdowns(const ApiCall& call) {
  return call.host.query([&](const Database& db) {
    const PlanningFacts facts = planning_facts(db, call.rules(), call.now);
    const auto jobs = work_for_shutdowns(db, facts);
    std::vector<ListRow> rows;
    rows.reserve(facts.shutdowns.size());
    for (const Shutdown& stop : facts.shutdowns) rows.push_back(shutdown_row(stop, work_of(stop, jobs, facts), facts));
    return list_answer(call, shutdown_fields, std::move(rows));
  });
}

/// Answers with `body(stop, work, facts)`, outside any transaction.
template <class Body>
Answer with_shutdown(const ApiCall& call, std::int64_t id, const Body& body) {
  const auto [facts, jobs] = call.host.query([&](const Database& db) {
    const PlanningFacts known = planning_facts(db, call.rules(), call.now);
    return std::pair(known, work_for_shutdowns(db, known));
  });
  const auto stop = find_shutdown(facts, id);
  if (!stop) return pass_on(stop);
  return body(**stop, work_of(**stop, jobs, facts), facts);
}

Answer shutdown_answer(const ApiCall& call, std::int64_t id) {
  return with_shutdown(call, id, [](const Shutdown& stop, std::span<const StopJob> work, const PlanningFacts& facts) {
    return json_answer(shutdown_json(stop, work, facts));
  });
}

Span given_span(const ApiCall& call) { return {call.time("from").value(), call.time("to").value()}; }

Answer take_shutdown(const ApiCall& call) {
  const Shutdown wanted{0, given_span(call), call.text("area"), call.text("note")};
  const auto added = call.host.write([&](WriteTx& tx) { return add_shutdown(tx, wanted, call.act()); });
  return added.and_then([&](const Shutdown& stop) { return shutdown_answer(call, stop.id); });
}

Answer change_shutdown_dates(const ApiCall& call) {
  const auto moved =
      call.host.write([&](WriteTx& tx) { return move_shutdown(tx, call.id(), given_span(call), call.act()); });
  return moved.and_then([&] { return shutdown_answer(call, call.id()); });
}

Answer call_shutdown_off(const ApiCall& call) {
  const auto removed = call.host.write([&](WriteTx& tx) { return remove_shutdown(tx, call.id(), call.act()); });
  return removed.map([&] { return json_answer(json::object{{"id", call.id()}}); });
}

Answer list_shutdown_jobs(const ApiCall& call) {
  return with_shutdown(call, call.id(), [&](const Shutdown&, std::span<const StopJob> work, const PlanningFacts&) {
    std::vector<ListRow> rows;
    for (const StopJob& each : work) rows.push_back(stop_job_row(each, call.now));
    return list_answer(call, stop_job_fields, std::move(rows));
  });
}

Answer release_shutdown(const ApiCall& call) {
  if (const auto fit = check_texts({call.act().by}); !fit) return pass_on(fit);
  return with_shutdown(call, call.id(),
                       [&](const Shutdown& stop, std::span<const StopJob> work, const PlanningFacts& facts) {
                         const Day first = std::max(facts.today, facts.zone.day_of(stop.span.from));
                         std::vector<Visit> visits;
                         for (const auto& [job, at, to_release] : work) {
                           if (to_release) visits.push_back({job, first, WhyThatDay::shutdown, job->due});
                         }
                         return json_answer(released_json(release_visits(call.host, visits, {first}, call.act())));
                       });
}

}  // namespace

json::object shutdown_json(const Shutdown& stop, std::span<const StopJob> work, const PlanningFacts& facts) {
  return row_json(shutdown_fields, shutdown_row(stop, work, facts));
}

json::object stop_job_json(const StopJob& each, Time now) { return row_json(stop_job_fields, stop_job_row(each, now)); }

void add_shutdown_routes(ApiRoutes& routes) {
  routes.add("list_shutdowns", list_shutdowns);
  routes.add("add_shutdown", take_shutdown);
  routes.add("move_shutdown", change_shutdown_dates);
  routes.add("remove_shutdown", call_shutdown_off);
  routes.add("list_shutdown_jobs", list_shutdown_jobs);
  routes.add("release_shutdown", release_shutdown);
}

}  // namespace zerk
