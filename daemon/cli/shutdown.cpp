#include "daemon/api/shutdown_routes.hpp"
#include "daemon/cli/open_site.hpp"
#include "daemon/cli/printing.hpp"
#include "daemon/state/clock.hpp"

namespace zerk {
namespace {

struct ShutdownCommand {
  SiteFlags site;
  std::int64_t id = 0;
  std::string from, to, area, note, by;
};

void print_stop(const Shutdown& stop, std::span<const StopJob> work, const PlanningFacts& facts) {
  const Zone& zone = facts.zone;
  const StopSums sums = sum_stop(work);
  fmt::print("Stop {}: {} to {}, {}.{}\n", stop.id, zone.date_time(stop.span.from), zone.date_time(stop.span.to),
             stop.area.empty() ? "the whole plant" : printable(stop.area),
             stop.note.empty() ? "" : " " + printable(as_sentence(stop.note)));
  fmt::print("It collects {} ({} h). {} will not last until it begins.\n", counted(sums.labour.jobs, "job"),
             rounded(sums.labour.minutes / 60, 1), counted(sums.will_not_last, "job"));
  if (work.empty()) return;
  TextTable table({"Asset", "Point", "Task", "Due", "Outlook"});
  for (const auto& [job, at, to_release] : work) {
    constexpr auto outlooks = words("will not last until this stop", "due during this stop", "due after it");
    table.add({job->asset, job->point, std::string(task_title(job->task, job->title)),
               zone.date(job->due) + (job->cycle_h && job->since == earliest ? " (last service not known)" : ""),
               fmt::format("{}{}", outlooks.at(static_cast<std::size_t>(at.outlook)),
                           at.outlasts_gap ? "" : "; comes round again before the following stop")});
  }
  table.print("  ");
}

/// One stop, or else all.
void print_stops(OpenSite& site, bool as_json, std::optional<std::int64_t> only) {
  site.read([&](const ReadTx& tx) {
    const PlanningFacts facts = planning_facts(tx.db(), tx.rules(), wall_clock());
    const auto jobs = work_for_shutdowns(tx.db(), facts);
    json::array all;
    for (const Shutdown& stop : facts.shutdowns) {
      if (stop.id != only.value_or(stop.id)) continue;
      const auto work = work_of(stop, jobs, facts);
      if (!as_json) print_stop(stop, work, facts);
      all.emplace_back(shutdown_json(stop, work, facts)).as_object()["work"] =
          json_list(work, [&](const StopJob& each) { return stop_job_json(each, facts.now); });
    }
    if (as_json) return print_json(only && !all.empty() ? all.front() : json::value(all));
    if (all.empty()) fmt::print("No stop is planned. Add one with zerk shutdown add.\n");
  });
}

Span span_flags(const ShutdownCommand& command, const Zone& zone) {
  return {time_flag("--from", command.from, zone), time_flag("--to", command.to, zone)};
}

void run_shutdown_add(const ShutdownCommand& command) {
  OpenSite site(command.site, OpenAs::writer);
  const Shutdown wanted{0, span_flags(command, site.rules().zone), command.area, command.note};
  const Shutdown added = or_fail(site.write([&](WriteTx& tx) { return add_shutdown(tx, wanted, act_by(command.by)); }));
  print_stops(site, command.site.json, added.id);
}

void run_shutdown_move(const ShutdownCommand& command) {
  OpenSite site(command.site, OpenAs::writer);
  const Span span = span_flags(command, site.rules().zone);
  or_fail(site.write([&](WriteTx& tx) { return move_shutdown(tx, command.id, span, act_by(command.by)); }));
  print_stops(site, command.site.json, command.id);
}

void run_shutdown_list(const ShutdownCommand& command) {
  OpenSite site(command.site, OpenAs::reader);
  print_stops(site, command.site.json, std::nullopt);
}

void run_shutdown_remove(const ShutdownCommand& command) {
  OpenSite site(command.site, OpenAs::writer);
  or_fail(site.write([&](WriteTx& tx) { return remove_shutdown(tx, command.id, act_by(command.by)); }));
  command.site.json ? print_json(json::object{{"id", command.id}}) : fmt::print("Stop {} is removed.\n", command.id);
}

}  // namespace

void add_shutdown_commands(CLI::App& app) {
  CLI::App& group = *app.add_subcommand("shutdown", "Plan stops, and see which points will not last until the next");
  group.require_subcommand(1);
  const auto add = add_command(group, "add", "Plan a stop",
                               "  zerk shutdown add --from '2026-04-06 06:00' --to '2026-04-10 18:00' --area Kiln",
                               run_shutdown_add);
  const auto move =
      add_command(group, "move", "Give a stop other dates. Its released work moves with it",
                  "  zerk shutdown move 3 --from '2026-04-13 06:00' --to '2026-04-17 18:00'", run_shutdown_move);
  for (const auto& dated : {add, move}) {
    dated.flags.add_option("--from", dated.options.from, "When it begins")->required()->type_name("TIME");
    dated.flags.add_option("--to", dated.options.to, "When it ends; a date alone is its 00:00")
        ->required()
        ->type_name("TIME");
  }
  add.flags.add_option("--area", add.options.area, "What stops (default: the whole plant)")->type_name("NAME");
  add.flags.add_option("--note", add.options.note, "What it is for")->type_name("TEXT");
  const auto list =
      add_command(group, "list", "Print the planned stops, with their work", "  zerk shutdown list", run_shutdown_list);
  const auto remove = add_command(group, "remove", "Call a stop off", "  zerk shutdown remove 3", run_shutdown_remove);
  for (const auto& named : {move, remove})
    named.flags.add_option("id", named.options.id, "The stop, as the list numbers it")->required()->type_name("ID");
  for (const auto& writes : {add, move, remove})
    writes.flags.add_option("--by", writes.options.by, "Who did it (default: your login)")->type_name("NAME");
  for (const auto& each : {add, move, list, remove}) add_site_flags(each.flags, each.options.site);
}

}  // namespace zerk
