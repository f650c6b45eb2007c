// Planning the week, and handing it to another maintenance system.
#include "daemon/api/round_id.hpp"
#include "daemon/api/week.hpp"
#include "daemon/json/records.hpp"
#include "daemon/planning/completions.hpp"
#include "daemon/planning/one_off.hpp"
#include "daemon/planning/work_orders.hpp"
#include "storage/records/events.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

/// Runs `body(db, facts, week)` for the week that the request names.
template <class Body>
auto in_week(const ApiCall& call, const Body& body) {
  return call.host.query([&](const Database& db) {
    const PlanningFacts facts = planning_facts(db, call.rules(), call.now);
    return chosen_week(call.day("week"), facts).and_then([&](Days week) { return body(db, facts, week); });
  });
}

Answer list_week(const ApiCall& call) {
  return in_week(call, [&](const Database& db, const PlanningFacts& facts, Days week) {
    WeekAnswer answer = week_answer(db, call.rules(), facts, week);
    return list_answer(call, week_round_fields(), std::move(answer.rounds), std::move(answer.beside));
  });
}

Answer list_week_jobs(const ApiCall& call) {
  return in_week(call, [&](const Database& db, const PlanningFacts& facts, Days week) -> Answer {
    std::optional<RoundKey> round;
    if (call.given.contains("round")) {
      const auto named = round_named(call.text("round"));
      if (!named) return pass_on(named);
      round = *named;
      if (const auto own = chosen_week(round->day, facts); own && round->day) week = *own;
    }
    DayPlan plan = plan_for(db, facts, week, round ? round->crew : call.given_text("crew"));
    std::erase_if(plan.visits, [&](const Visit& visit) { return round && round_of(visit) != round; });
    return list_answer(call, visit_fields(), visit_rows(std::move(plan.visits), facts));
  });
}

/// Keeps the visits of the rounds and jobs that the request names, if it names any.
Result<void> keep_chosen(const ApiCall& call, std::vector<Visit>& visits) {
  if (!call.given.contains("rounds") && !call.given.contains("jobs")) return {};
  std::set<std::string> unmatched;
  for (const char* list : {"rounds", "jobs"}) {
    for (const std::string& id : call.texts(list)) unmatched.insert(id);
  }
  const std::set<std::string> chosen = unmatched;
  std::erase_if(visits, [&](const Visit& visit) {
    const std::string round = round_id(round_of(visit)), job = job_id(*visit.job);
    unmatched.erase(round);
    unmatched.erase(job);
    return !chosen.contains(round) && !chosen.contains(job);
  });
  if (!visits.empty() || unmatched.empty()) return {};
  return refuse(Error::Kind::not_found, "that week has no {}: it may have been done or moved",
                quote(*unmatched.begin()));
}

Answer plan_week(const ApiCall& call) {
  const Handover handover{call.day("day"), call.given_text("assignee")};
  const auto plan = in_week(call, [&](const Database& db, const PlanningFacts& facts, Days week) -> Result<DayPlan> {
    DayPlan whole = plan_for(db, facts, week, call.given_text("crew"));
    const auto fit =
        check_handover(handover, facts, call.act()).and_then([&] { return keep_chosen(call, whole.visits); });
    if (!fit) return pass_on(fit);
    return whole;
  });
  if (!plan) return pass_on(plan);
  return json_answer(released_json(release_visits(call.host, plan->visits, handover, call.act())));
}

Answer release_until(const ApiCall& call) {
  if (const auto fit = check_texts({call.act().by}); !fit) return pass_on(fit);
  const auto plan = call.host.query([&](const Database& db) {
    return plan_until(db, planning_facts(db, call.rules(), call.now), call.time("until").value(), call.text("crew"),
                      call.text("route"));
  });
  if (!plan) return pass_on(plan);
  return json_answer(released_json(release_visits(call.host, plan->visits, {}, call.act())));
}

Answer list_stopped(const ApiCall& call) {
  return call.host.query([&](const Database& db) {
    const PlanningFacts facts = planning_facts(db, call.rules(), call.now);
    const DayPlan plan(work_on_stopped_machines(db, facts), {}, facts);
    return list_answer(call, visit_fields(), visit_rows(plan.visits, facts));
  });
}

Answer add_order(const ApiCall& call) {
  const OneOff wanted{call.text("title"),
                      call.day("day").value(),
                      call.text("assignee"),
                      call.text("crew"),
                      call.text("instructions"),
                      call.number("minutes"),
                      from_name<MachineState>(call.text("machine_state")).value_or(MachineState::any),
                      call.flag("urgent")};
  const auto order = call.host.write([&](WriteTx& tx) { return add_one_off(tx, call.id(), wanted, call.act()); });
  return order.map([&](const Order& raised) { return json_answer(order_json(raised, call.now)); });
}

Answer number_week(const ApiCall& call) {
  return call.host.write([&](WriteTx& tx) {
    return chosen_week(call.day("week"), planning_facts(tx.db(), tx.rules(), call.now)).map([&](Days week) {
      const auto [work_orders, orders] = number_work_orders(tx, week, call.given_text("crew"), call.now);
      return json_answer(json::object{{"work_orders", work_orders}, {"orders", orders}});
    });
  });
}

Answer list_work_orders(const ApiCall& call) {
  return in_week(call, [&](const Database& db, const PlanningFacts& /*facts*/, Days week) {
    return list_answer(call, work_order_fields(),
                       work_order_lines(db, call.rules().zone, week, call.given_text("crew")));
  });
}

Answer load_completions(const ApiCall& call) {
  const TableOptions options{.zone = call.rules().zone,
                             .date_order = from_name<DateOrder>(call.text("date_order")),
                             .limits = {.unpacked_bytes = 1 << 28, .shared_text_bytes = 1 << 26, .rows = 200'000}};
  const auto outcome = import_completions(call.host, TableSource::memory("the file", call.http.request.body), options,
                                          call.flag("dry_run"), call.act());
  return outcome.map([](const Completions& done) { return json_answer(completions_json(done)); });
}

Answer list_order_changes(const ApiCall& call) {
  return call.host.query([&](const Database& db) {
    std::int64_t cursor = call.whole("after").value_or(0);
    const std::int64_t limit = call.whole("limit").value_or(100);
    const auto events = order_events_after(db, cursor, limit + 1);
    json::array items;
    for (const Event& event : std::span(events).first(std::min<std::size_t>(events.size(), limit))) {
      cursor = event.id;
      items.emplace_back(json::object{{"cursor", cursor},
                                      {"at", json_time(event.at)},
                                      {"action", event.action},
                                      {"by", event.by},
                                      {"detail", event.detail},
                                      {"order", order_json(load_order(db, event.order.value()).value(), call.now)}});
    }
    return json_answer(
        json::object{{"items", std::move(items)}, {"cursor", cursor}, {"more", std::ssize(events) > limit}});
  });
}

}  // namespace

void add_week_routes(ApiRoutes& routes) {
  routes.add("list_week", list_week);
  routes.add("list_week_jobs", list_week_jobs);
  routes.add("plan_week", plan_week);
  routes.add("release", release_until);
  routes.add("list_stopped", list_stopped);
  routes.add("add_order", add_order);
  routes.add("number_work_orders", number_week);
  routes.add("list_work_orders", list_work_orders);
  routes.add("import_completions", load_completions);
  routes.add("list_order_changes", list_order_changes);
}

}  // namespace zerk
