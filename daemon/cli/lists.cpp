#include "daemon/cli/mounting.hpp"
#include "daemon/cli/open_site.hpp"
#include "daemon/cli/printing.hpp"
#include "daemon/cli/schedule_output.hpp"
#include "daemon/cli/site_flags.hpp"
#include "daemon/json/mounting.hpp"
#include "daemon/state/clock.hpp"
#include "daemon/work/task_names.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/events.hpp"
#include "storage/records/intake_log.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

struct ScheduleCommand {
  SiteFlags site;
  std::string at;
  std::vector<std::string> assets;
};

void run_schedule(const ScheduleCommand& command) {
  OpenSite site(command.site, OpenAs::reader);
  const Time at = time_flag("--at", command.at, site.rules().zone);
  if (!command.at.empty()) site.look_back_to(at);
  site.read([&](const ReadTx& tx) { print_schedule(tx, {at, command.site.json, command.assets}); });
}

struct OrdersCommand {
  SiteFlags site;
  std::optional<OrderId> id;
  std::string crew;
  bool all = false, put_off = false;
};

void print_order_in_full(const ReadTx& tx, const Order& order, Time now) {
  const Zone& zone = tx.rules().zone;
  const Briefing& told = order.briefing;
  TextTable table({"", ""});
  table.add({fmt::format("Order {}", order.id),
             fmt::format("{} {} {}", task_name(order.task, told.title), told.asset, told.point)});
  table.add({"Status", fmt::format("{}{}, {} priority", name_of(order.status), order.overdue(now) ? ", overdue" : "",
                                   name_of(told.priority))});
  table.add({"Crew", order.assignee.empty() ? told.crew : told.crew + ", " + order.assignee});
  table.add({"Due", zone.date_time(order.due)});
  if (order.planned) table.add({"Planned", iso_date(*order.planned)});
  if (const auto until = order.put_off_until(now)) table.add({"Put off until", zone.date_time(*until)});
  table.add({"Why", told.reason});
  table.add({"How", told.instructions});
  table.print();
  std::vector<std::string> trail;
  for (const Event& event : events_of_order(tx.db(), order.id)) {
    const bool said_above = event.detail.empty() || event.detail == told.reason;
    trail.push_back(fmt::format("{} {} by {}{}", zone.date_time(event.at), event.action, event.by,
                                said_above ? "" : ": " + event.detail));
  }
  print_list("History", trail);
  print_mounting(mounting_for(order, tx.db(), tx.rules().knowledge));
}

void print_orders(const std::vector<Order>& orders, const Zone& zone, Units units, Time now) {
  if (orders.empty()) return fmt::print("There are no orders.\n");
  TextTable table({">Id", "Due", "Planned", "Asset", "Point", "Task", "Status", "Priority", "Crew", dose_heading(units),
                   ">Strokes", "Lubricant", "Put off until"});
  for (const Order& order : orders) {
    const Briefing& told = order.briefing;
    table.add({std::to_string(order.id), zone.date_time(order.due), order.planned ? iso_date(*order.planned) : "",
               told.asset, told.point, task_name(order.task, told.title),
               fmt::format("{}{}", name_of(order.status), order.overdue(now) ? ", overdue" : ""),
               std::string(name_of(told.priority)), told.crew, shown_dose(told.quantity_g, units), shown(told.strokes),
               told.lubricant, order.put_off_until(now) ? zone.date_time(*order.put_off_until(now)) : ""});
  }
  table.print();
  fmt::print("\n`zerk orders ID` gives an order's reason and instructions.\n");
}

void run_orders(const OrdersCommand& command) {
  OpenSite site(command.site, OpenAs::reader);
  const Time now = wall_clock();
  const auto in_json = [&](const Order& order) { return order_json(order, site.db, site.rules().knowledge, now); };
  site.read([&](const ReadTx& tx) {
    if (command.id) {
      const Order order = or_fail(find_order(tx, *command.id));
      return command.site.json ? print_json(in_json(order)) : print_order_in_full(tx, order, now);
    }
    auto orders = command.put_off ? put_off_orders(site.db, now)
                  : command.all   ? all_orders(site.db)
                                  : open_orders(site.db);
    // People must see the skipped work that will come back. Programs ask for it.
    if (!command.all && !command.put_off && !command.site.json)
      std::ranges::remove_copy_if(put_off_orders(site.db, now), back_inserter(orders), &Order::is_open);
    if (!command.crew.empty())
      std::erase_if(orders, [&](const Order& order) { return order.briefing.crew != command.crew; });
    if (!command.site.json) return print_orders(orders, site.rules().zone, site.rules().knowledge.units, now);
    print_json(json_list(orders, in_json));
  });
}

void run_rejected(const SiteFlags& flags) {
  OpenSite site(flags, OpenAs::reader);
  const auto rejections = latest_rejections(site.db);
  if (flags.json) {
    return print_json(json_list(rejections, [](const RejectedInput& each) {
      return json::object{{"at", json_time(each.at)},       {"source", each.source}, {"topic", each.topic},
                          {"reason", name_of(each.reason)}, {"detail", each.detail}, {"payload", each.payload}};
    }));
  }
  if (rejections.empty()) return fmt::print("Nothing has been rejected.\n");
  TextTable table({"At", "Reason", "Topic", "Detail"});
  for (const RejectedInput& each : rejections) {
    table.add({site.rules().zone.date_time(each.at), std::string(name_of(each.reason)), each.topic, each.detail});
  }
  table.print();
}

}  // namespace

void add_list_commands(CLI::App& app) {
  auto [schedule_flags, schedule] =
      add_command(app, "schedule", "Print what is due when, soonest first",
                  "  zerk schedule --db plant.db\n  zerk schedule --explain F-201", run_schedule);
  schedule_flags.add_option("--at", schedule.at, "As of this time (default: now)")->type_name("TIME");
  schedule_flags.add_option("--explain", schedule.assets, "Only this asset or lot, with its reasoning")
      ->type_name("ASSET");
  add_site_flags(schedule_flags, schedule.site);

  auto [orders_flags, orders] = add_command(app, "orders", "Print the open work orders, or one in full",
                                            "  zerk orders --crew lube\n  zerk orders 12", run_orders);
  orders_flags.add_option("id", orders.id, "One order, with its instructions and history")->type_name("ID");
  orders_flags.add_option("--crew", orders.crew, "Only this crew's")->type_name("NAME");
  orders_flags.add_flag("--all", orders.all, "The closed ones too");
  orders_flags.add_flag("--put-off", orders.put_off,
                        "Only those deferred, or skipped or cancelled and still to come back");
  add_site_flags(orders_flags, orders.site);

  auto [rejected_flags, site] = add_command(app, "rejected", "Print the latest rejected messages, with the reasons",
                                            "  zerk rejected --json", run_rejected);
  add_site_flags(rejected_flags, site);
}

}  // namespace zerk
