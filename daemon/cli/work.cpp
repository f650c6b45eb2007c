#include "daemon/cli/printing.hpp"
#include "daemon/cli/site_flags.hpp"
#include "daemon/json/records.hpp"
#include "daemon/plant/due_statuses.hpp"
#include "daemon/work/work_done.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

struct WorkCommand {
  SiteFlags site;
  OrderId id = 0;
  std::string asset;
  std::string point;
  std::string by, at, task, lab_result;
  /// The assignee, or the reason.
  std::string text;
  Work work;
};

Work work_from(const WorkCommand& command, const Zone& zone) {
  Work work = command.work;
  if (!command.at.empty()) work.at = time_flag("--at", command.at, zone);
  work.lab_result = from_name<LabResult>(command.lab_result);
  return work;
}

void print_next_due(Plant& plant, SubjectId subject, TaskKind task, Time now) {
  for (const DueStatus& row : due_statuses_of(plant, subject, now)) {
    if (row.task == task && row.forecast.due < latest)
      fmt::print("It is due on {}.\n", plant.rules().zone.date(row.forecast.due));
  }
}

using OrderAction = Result<Order> (*)(Plant&, const WorkCommand&, const Act&);

template <OrderAction action>
void run_on_order(const WorkCommand& command) {
  OpenSite site(command.site, OpenAs::writer);
  const Act act = act_by(command.by);
  const Order order = or_fail(site.plant.write([&] { return action(site.plant, command, act); }));
  if (command.site.json) return print_json(order_json(order, act.now));
  fmt::print("Order {} ({} {} {}) is {}.\n", order.id, name_of(order.task), printable(order.briefing.asset),
             printable(order.briefing.point), name_of(order.status));
  if (order.status == OrderStatus::completed)
    site.plant.read([&] { print_next_due(site.plant, order.subject, order.task, act.now); });
}

Result<Order> completing(Plant& plant, const WorkCommand& given, const Act& act) {
  return complete_order(plant, given.id, work_from(given, plant.rules().zone), act);
}
Result<Order> assigning(Plant& plant, const WorkCommand& given, const Act& act) {
  return assign_order(plant, given.id, given.text, act);
}
Result<Order> starting(Plant& plant, const WorkCommand& given, const Act& act) {
  return start_order(plant, given.id, act);
}
Result<Order> deferring(Plant& plant, const WorkCommand& given, const Act& act) {
  return defer_order(plant, given.id, time_flag("--until", given.at, plant.rules().zone), given.text, act);
}
Result<Order> skipping(Plant& plant, const WorkCommand& given, const Act& act) {
  return skip_order(plant, given.id, given.text, act);
}
Result<Order> cancelling(Plant& plant, const WorkCommand& given, const Act& act) {
  return cancel_order(plant, given.id, given.text, act);
}
Result<Order> undoing(Plant& plant, const WorkCommand& given, const Act& act) {
  return undo_order(plant, given.id, act);
}

SubjectId subject_named(Database& db, const WorkCommand& command) {
  const std::string_view point = command.point.empty() ? default_point : command.point;
  for (const SubjectKind kind : {SubjectKind::point, SubjectKind::lot}) {
    if (const auto id = find_subject(db, kind, command.asset, point)) return *id;
  }
  const auto ids = points_of_asset(db, command.asset);
  if (ids.empty()) throw CommandFailure(fmt::format("there is no asset or lot {}", quote(command.asset)));
  if (ids.size() == 1 && command.point.empty()) return ids.front();
  std::vector<std::string> points;
  points.reserve(ids.size());
  for (const SubjectId id : ids) points.push_back(quote(cell(load_subject(db, id).value().cells, "point")));
  throw CommandFailure(fmt::format("name one of the points of {}: {}", quote(command.asset), join(points, ", ")));
}

void run_record(const WorkCommand& command) {
  OpenSite site(command.site, OpenAs::writer);
  Plant& plant = site.plant;
  const Act act = act_by(command.by);
  const Service service = or_fail(plant.write([&] {
    return record_work(plant, subject_named(site.db, command), from_name<TaskKind>(command.task),
                       work_from(command, plant.rules().zone), act);
  }));
  if (command.site.json) {
    return print_json(json::object{{"id", service.id},
                                   {"task", name_of(service.task)},
                                   {"at", json_time(service.at)},
                                   {"order_id", or_null(service.order)}});
  }
  fmt::print("Recorded {} at {}{}.\n", name_of(service.task), plant.rules().zone.date_time(service.at),
             service.order ? fmt::format(", which completes order {}", *service.order) : "");
  plant.read([&] { print_next_due(plant, service.subject, service.task, act.now); });
}

template <class Enum>
CLI::Validator one_of() {
  return CLI::IsMember(std::vector<std::string>(all_names<Enum>.begin(), all_names<Enum>.end()));
}

void add_actor_flags(const Command<WorkCommand>& command) {
  command.flags.add_option("--by", command.options.by, "Who did it (default: your login)")->type_name("NAME");
  add_site_flags(command.flags, command.options.site);
}

void add_work_flags(const Command<WorkCommand>& command) {
  auto& [flags, options] = command;
  flags.add_option("--at", options.at, "When it was done (default: now)")->type_name("TIME");
  flags.add_option("--quantity-g", options.work.quantity_g, "How much went in (default: as planned)")
      ->type_name("GRAMS");
  flags.add_option("--lubricant", options.work.lubricant, "What went in (default: as planned)")->type_name("NAME");
  flags.add_option("--note", options.work.note, "Anything worth knowing");
  flags.add_option("--lab-result", options.lab_result, "For an oil sample; it may follow later")
      ->type_name("")
      ->check(one_of<LabResult>());
}

template <OrderAction action>
Command<WorkCommand> add_order_command(CLI::App& app, const char* name, const char* summary, const char* examples) {
  const auto command = add_command(app, name, summary, examples, run_on_order<action>);
  command.flags.add_option("id", command.options.id, "The order")->required()->type_name("ID");
  add_actor_flags(command);
  return command;
}

}  // namespace

void add_work_commands(CLI::App& app) {
  add_work_flags(
      add_order_command<completing>(app, "complete", "Record that an order's work was done",
                                    "  zerk complete 12\n  zerk complete 12 --at '2026-03-01 14:30' --quantity-g 15"));
  const auto record =
      add_command(app, "record", "Record work that was done without an order",
                  "  zerk record M-101 DE --at 2026-03-01\n  zerk record M-101 DE --task replace", run_record);
  record.flags.add_option("asset", record.options.asset, "The asset or lot")->required()->type_name("ASSET");
  record.flags.add_option("point", record.options.point, "The point, where the asset has several")->type_name("POINT");
  record.flags.add_option("--task", record.options.task, "What was done (default: its usual task)")
      ->type_name("")
      ->check(one_of<TaskKind>());
  add_actor_flags(record);
  add_work_flags(record);

  const auto assign =
      add_order_command<assigning>(app, "assign", "Give an order to someone", "  zerk assign 12 'night shift'");
  assign.flags.add_option("assignee", assign.options.text, "Empty takes the assignment away")
      ->required()
      ->type_name("NAME");
  add_order_command<starting>(app, "start", "Mark an order as started", "  zerk start 12");
  const auto defer = add_order_command<deferring>(
      app, "defer", "Put an order off", "  zerk defer 12 --until 2026-04-01 --reason 'waits for the shutdown'");
  defer.flags.add_option("--until", defer.options.at, "When it is due instead")->required()->type_name("TIME");
  const auto skip = add_order_command<skipping>(app, "skip", "Close an order without the work; the job comes back",
                                                "  zerk skip 12 --reason 'no access'");
  for (const auto& needs_reason : {defer, skip})
    needs_reason.flags.add_option("--reason", needs_reason.options.text, "Why")->required();
  const auto cancel = add_order_command<cancelling>(app, "cancel", "Withdraw an order",
                                                    "  zerk cancel 12 --reason 'raised on a wrong speed'");
  cancel.flags.add_option("--reason", cancel.options.text, "Why");
  add_order_command<undoing>(app, "undo", "Open a closed order again, and take back its work", "  zerk undo 12");
}

}  // namespace zerk
