#include "daemon/cli/mounting.hpp"
#include "daemon/cli/open_site.hpp"
#include "daemon/cli/printing.hpp"
#include "daemon/cli/site_flags.hpp"
#include "daemon/edits/target.hpp"
#include "daemon/json/records.hpp"
#include "daemon/review/due_jobs.hpp"
#include "daemon/review/needs.hpp"
#include "daemon/work/task_names.hpp"
#include "daemon/work/work_done.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/orders.hpp"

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

void print_warning(const std::string& warning) {
  if (!warning.empty()) fmt::print(stderr, "warning: {}\n", printable(warning, 1000));
}

void print_what_follows(OpenSite& site, SubjectId subject, TaskKey task, Time now) {
  for (const Order& order : open_orders_of(site.db, subject)) {
    if (order.raised == now)
      fmt::print("Order {} ({}) is raised. {}\n", order.id, printable(task_name(order.task, order.briefing.title)),
                 printable(order.briefing.reason, 1000));
  }
  // An order that a need calls for has its own date, which is not the schedule's.
  const auto open = site.read([&](const ReadTx& tx) { return open_order_for(tx, subject, task, now); });
  if (open && open->cause != Cause::schedule) return;
  const auto job = site.read([&](const ReadTx& tx) { return due_job_of(tx, subject, task, now); });
  if (job && job->lead().forecast.due < latest)
    fmt::print("It is due on {}.\n", site.rules().zone.date(job->lead().forecast.due));
}

using OrderAction = Result<Order> (*)(WriteTx&, const WorkCommand&, const Act&);

template <OrderAction action>
void run_on_order(const WorkCommand& command) {
  OpenSite site(command.site, OpenAs::writer);
  const Act act = act_by(command.by);
  const Order order = or_fail(site.write([&](WriteTx& tx) { return action(tx, command, act); }));
  print_warning(order.warning);
  if (command.site.json) return print_json(order_json(order, act.now));
  fmt::print("Order {} ({} {} {}) is {}.\n", order.id, printable(task_name(order.task, order.briefing.title)),
             printable(order.briefing.asset), printable(order.briefing.point), name_of(order.status));
  if (const auto until = order.put_off_until(act.now))
    fmt::print("The work comes back on {}, or sooner if things get worse.\n", site.rules().zone.date_time(*until));
  if (order.status == OrderStatus::completed) print_what_follows(site, order.subject, order.key(), act.now);
}

Result<Order> completing(WriteTx& tx, const WorkCommand& given, const Act& act) {
  return complete_order(tx, given.id, work_from(given, tx.rules().zone), act);
}
Result<Order> assigning(WriteTx& tx, const WorkCommand& given, const Act& act) {
  return assign_order(tx, given.id, given.text, act);
}
Result<Order> starting(WriteTx& tx, const WorkCommand& given, const Act& act) { return start_order(tx, given.id, act); }
Result<Order> deferring(WriteTx& tx, const WorkCommand& given, const Act& act) {
  return defer_order(tx, given.id, time_flag("--until", given.at, tx.rules().zone), given.text, act);
}
Result<Order> skipping(WriteTx& tx, const WorkCommand& given, const Act& act) {
  return skip_order(tx, given.id, given.text, act);
}
Result<Order> cancelling(WriteTx& tx, const WorkCommand& given, const Act& act) {
  return cancel_order(tx, given.id, given.text, act);
}
Result<Order> undoing(WriteTx& tx, const WorkCommand& given, const Act& act) { return undo_order(tx, given.id, act); }

void run_record(const WorkCommand& command) {
  OpenSite site(command.site, OpenAs::writer);

  const Act act = act_by(command.by);
  const Service service = or_fail(site.write([&](WriteTx& tx) {
    return record_work(tx, or_fail(subject_named(tx.db(), command.asset, command.point)), {command.task},
                       work_from(command, tx.rules().zone), act);
  }));
  print_warning(service.warning);
  if (command.site.json) {
    return print_json(json::object{{"id", service.id},
                                   {"task", name_of(service.task)},
                                   {"at", json_time(service.at)},
                                   {"order_id", or_null(service.order)},
                                   {"title", service.title},
                                   {"history", service.history},
                                   {"warning", service.warning}});
  }
  fmt::print("Recorded {} at {}{}{}.\n", printable(task_name(service.task, service.title)),
             site.rules().zone.date_time(service.at), service.history ? " as history" : "",
             service.order ? fmt::format(", which completes order {}", *service.order) : "");
  print_what_follows(site, service.subject, service.key(), act.now);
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
      ->check(one_of(all_names<LabResult>));
  flags.add_option("--strokes", options.work.strokes, "How much went in, in strokes of the gun")->type_name("N");
  flags.add_option("--oil-l", options.work.oil_l, "How much oil went in")->type_name("LITRES");
  flags.add_option("--minutes", options.work.minutes, "How long it took (default: as planned)")->type_name("N");
  flags.add_option("--finding", options.work.finding, "What an inspection found")->type_name("TEXT");
  auto* follow_up = flags.add_option("--follow-up", options.work.follow_up, "Work that the finding calls for")
                        ->type_name("")
                        ->check(one_of(follow_ups));
  flags.add_flag("--urgent", options.work.urgent, "The follow-up cannot wait")->needs(follow_up);
  flags.add_option("--lot", options.work.lot, "The lot that the new bearing came from (default: the oldest that fits)")
      ->type_name("LOT");
  flags.add_flag("--no-spare", options.work.no_spare, "The new bearing did not come from the store");
  add_clearance_flags(flags, options.work.clearance_before_mm, options.work.clearance_after_mm);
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
  const auto record = add_command(app, "record", "Record work that was done without an order",
                                  "  zerk record M-101 DE --at 2026-03-01\n  zerk record M-101 DE --task replace\n  "
                                  "zerk record G-1 --task 'Check level'",
                                  run_record);
  record.flags.add_option("asset", record.options.asset, "The asset or lot")->required()->type_name("ASSET");
  record.flags.add_option("point", record.options.point, "The point, where the asset has several")->type_name("POINT");
  record.flags.add_option("--task", record.options.task, "What was done (default: the point's own job)")
      ->type_name("KIND_OR_TITLE");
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
  const auto cancel = add_order_command<cancelling>(
      app, "cancel", "Close an order without the work; the job comes back sooner than after a skip",
      "  zerk cancel 12 --reason 'wrong week'");
  cancel.flags.add_option("--reason", cancel.options.text, "Why");
  add_order_command<undoing>(app, "undo", "Open a closed order again, and take back its work", "  zerk undo 12");
}

}  // namespace zerk
