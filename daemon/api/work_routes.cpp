// What people do with orders, points, lots and readings.
#include "daemon/api/lists.hpp"
#include "daemon/api/point_detail.hpp"
#include "daemon/edits/voids.hpp"
#include "daemon/json/mounting.hpp"
#include "daemon/work/lot_issues.hpp"
#include "daemon/work/work_done.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

/// Intake waits for each write, so a long selection is worked through in several.
constexpr std::size_t most_orders_in_a_write = 200;

using OrderDeed = Result<Order> (*)(WriteTx&, OrderId, const ApiCall&);

Work given_work(const ApiCall& call) {
  return {call.time("at"),
          call.number("quantity_g"),
          call.text("lubricant"),
          call.text("note"),
          from_name<LabResult>(call.text("lab_result")),
          call.number("strokes"),
          call.number("oil_l"),
          call.text("finding"),
          call.text("follow_up"),
          call.flag("urgent"),
          call.text("lot"),
          call.flag("no_spare"),
          call.number("clearance_before_mm"),
          call.number("clearance_after_mm"),
          call.number("minutes")};
}

Answer act_on_orders(const ApiCall& call, OrderDeed deed) {
  const json::array& ids = call.given.at("ids").as_array();
  json::array items, refused;
  call.host.write_in_batches(ids, most_orders_in_a_write, [&](WriteTx& tx, std::span<const json::value> batch) {
    for (const json::value& id : batch) {
      const auto order = deed(tx, id.as_int64(), call);
      order ? items.emplace_back(order_json(*order, call.now))
            : refused.emplace_back(json::object{{"id", id}, {"message", order.error().message}});
    }
  });
  return json_answer(json::object{{"items", std::move(items)}, {"refused", std::move(refused)}});
}

void add_order_actions(ApiRoutes& routes) {
  const auto add = [&](std::string_view id, std::string_view needed, OrderDeed deed) {
    routes.add(id, [needed, deed](const ApiCall& call) -> Answer {
      if (!needed.empty() && !call.given.contains(needed)) return refuse("the body lacks {}", needed);
      return act_on_orders(call, deed);
    });
  };
  add("assign_orders", "assignee", [](WriteTx& tx, OrderId id, const ApiCall& call) {
    return assign_order(tx, id, call.text("assignee"), call.act());
  });
  add("start_orders", "", [](WriteTx& tx, OrderId id, const ApiCall& call) { return start_order(tx, id, call.act()); });
  add("defer_orders", "until", [](WriteTx& tx, OrderId id, const ApiCall& call) {
    return defer_order(tx, id, call.time("until").value(), call.text("reason"), call.act());
  });
  add("skip_orders", "",
      [](WriteTx& tx, OrderId id, const ApiCall& call) { return skip_order(tx, id, call.text("reason"), call.act()); });
  add("cancel_orders", "", [](WriteTx& tx, OrderId id, const ApiCall& call) {
    return cancel_order(tx, id, call.text("reason"), call.act());
  });
  add("complete_orders", "", [](WriteTx& tx, OrderId id, const ApiCall& call) {
    return complete_order(tx, id, given_work(call), call.act());
  });
  add("undo_orders", "", [](WriteTx& tx, OrderId id, const ApiCall& call) { return undo_order(tx, id, call.act()); });
}

Answer get_order(const ApiCall& call) {
  return call.host.query([&](const Database& db) -> Answer {
    const auto order = load_order(db, call.id());
    if (!order) return refuse(Error::Kind::not_found, "there is no order {}", call.id());
    return json_answer(order_json(*order, db, call.rules().knowledge, call.now));
  });
}

Answer record_service(const ApiCall& call) {
  return call.host.write([&](WriteTx& tx) -> Answer {
    const auto service = record_work(tx, call.id(), {call.text("task"), call.whole("task_id").value_or(0)},
                                     given_work(call), call.act());
    if (!service) return pass_on(service);
    return json_answer(stored_items(tx.db(), service_list, {.filters = {{"id", service->id}}}).at(0));
  });
}

Answer take_problem(const ApiCall& call) {
  const auto order = call.host.write([&](WriteTx& tx) {
    return report_problem(tx, call.id(), call.text("note"), call.flag("urgent"), call.time("at"), call.act());
  });
  return order.map([&](const Order& raised) { return json_answer(order_json(raised, call.now)); });
}

Answer take_service_back(const ApiCall& call) {
  const auto subject = call.host.write([&](WriteTx& tx) { return undo_service(tx, call.id(), call.act()); });
  return subject ? point_answer(call, *subject) : pass_on(subject);
}

Answer issue_lot(const ApiCall& call) {
  const auto issued = call.host.write([&](WriteTx& tx) {
    return issue_from_lot(tx, call.id(), call.number("quantity").value(), call.text("note"), call.act());
  });
  return issued ? point_answer(call, call.id()) : pass_on(issued);
}

Answer void_answer(const Result<VoidOutcome>& outcome) {
  return outcome.map([](const VoidOutcome& done) { return json_answer(void_outcome_json(done)); });
}

Answer take_void(const ApiCall& call) {
  const Voided readings{from_name<Signal>(call.text("signal")).value(), call.time("from").value(),
                        call.time("to").value()};
  return void_answer(call.host.write([&](WriteTx& tx) {
    return subject_by_id(tx, call.id()).and_then([&](const auto& subject) {
      return void_readings(tx, {subject->stored.id}, readings, call.text("reason"), call.act());
    });
  }));
}

Answer take_void_back(const ApiCall& call) {
  return void_answer(call.host.write([&](WriteTx& tx) { return undo_void(tx, call.id(), call.act()); }));
}

}  // namespace

void add_work_routes(ApiRoutes& routes) {
  add_order_actions(routes);
  routes.add("get_order", get_order);
  routes.add("record_service", record_service);
  routes.add("report_problem", take_problem);
  routes.add("undo_service", take_service_back);
  routes.add("issue_lot", issue_lot);
  routes.add("void_readings", take_void);
  routes.add("undo_void", take_void_back);
}

}  // namespace zerk
