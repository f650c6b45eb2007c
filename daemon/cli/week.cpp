// The week, its release, one-off orders, and the exchange with another maintenance system.
#include "daemon/cli/week.hpp"

#include <fstream>

#include "daemon/api/week.hpp"
#include "daemon/cli/open_site.hpp"
#include "daemon/cli/printing.hpp"
#include "daemon/edits/target.hpp"
#include "daemon/json/records.hpp"
#include "daemon/planning/completions.hpp"
#include "daemon/planning/one_off.hpp"
#include "daemon/planning/work_orders.hpp"
#include "daemon/state/clock.hpp"

namespace zerk {
namespace {

struct WeekCommand {
  SiteFlags site;
  std::string of, until, crew, route, by, work_orders;
  std::string asset, point, machine_state;
  bool release = false;
  OneOff one_off;
};

std::optional<Day> day_flag(std::string_view flag, const std::string& text, const Zone& zone) {
  return text.empty() ? std::nullopt : std::optional(zone.day_of(time_flag(flag, text, zone)));
}

void print_week(const WeekSums& sums, Days week, const SiteRules& rules) {
  fmt::print("Week of {}\n\n", iso_date(week.first));
  if (sums.rounds.empty()) return fmt::print("No work is left to do in it.\n");
  TextTable rounds(
      {"Day", "Crew", "Place", "Lubricant", "Machine", ">Jobs", ">Hours", ">Late", ">Not released", "Assigned to"});
  const auto if_any = [](std::int64_t count) { return count > 0 ? std::to_string(count) : ""; };
  for (const auto& [key, round] : sums.rounds) {
    rounds.add({fmt::format("{} {}", name_of(weekday_of(key.day.value())), iso_date(*key.day)), key.crew, key.place,
                key.lubricant, key.stopped ? "stopped" : "", if_any(round.labour.jobs),
                shown(round.labour.minutes / 60, 1), if_any(round.late), if_any(round.unreleased),
                join(round.assignees, ", ")});
  }
  rounds.print();
  fmt::print("\n");
  TextTable crews({"Crew", ">Hours to do", ">Hours done", ">Hours available"});
  for (const auto& [name, crew] : sums.crews) {
    Labour to_do, done;
    for (const Labour& day : crew.to_do) to_do += day;
    for (const Labour& day : crew.done) done += day;
    crews.add({name, shown(to_do.minutes / 60, 1), shown(done.minutes / 60, 1),
               shown(available_hours(rules, name, week), 1)});
  }
  crews.print();
}

void print_released(const Released& counts, std::FILE* to) {
  fmt::print(to, "Raised {}, and released {} besides.\n", counted(counts.raised, "order"),
             counted(counts.changed, "job"));
  if (counts.late > 0) fmt::print(to, "Late already, or by their day: {}.\n", counts.late);
  if (counts.put_off > 0) fmt::print(to, "Left alone, since they are skipped or deferred: {}.\n", counts.put_off);
}

void warn_of_unreleased(const DayPlan& plan) {
  const auto count = std::ranges::count_if(
      plan.visits, [](const Visit& each) { return !each.is_released() && each.why != WhyThatDay::put_off; });
  if (count > 0)
    fmt::print(stderr, "warning: {} of the week not released, and so not in the file: add --release\n",
               counted(count, "job"));
}

void write_work_orders(OpenSite& site, Days week, const std::string& file, Time now) {
  site.write([&](WriteTx& tx) { number_work_orders(tx, week, std::nullopt, now); });
  const auto lines =
      site.read([&](const ReadTx& tx) { return work_order_lines(tx.db(), tx.rules().zone, week, std::nullopt); });
  if (lines.empty())
    throw CommandFailure(fmt::format("no work is released in the week of {}: add --release", iso_date(week.first)));
  const auto writer = TableWriter::open({lower(file).ends_with(".xlsx") ? TableFormat::xlsx : TableFormat::csv,
                                         headings_of(work_order_fields()), "work-orders", site.rules().zone});
  for (const ListRow& line : lines) writer->add(table_row(line));
  if (!(std::ofstream(file, std::ios::binary) << or_fail(writer->finish()) << std::flush))
    throw CommandFailure(fmt::format("--work-orders: {} could not be written", quote(file)));
  fmt::print(stderr, "Wrote {} to {}.\n", counted(std::ssize(lines), "line"), quote(file));
}

void run_week(const WeekCommand& command) {
  OpenSite site(command.site, command.work_orders.empty() && !command.release ? OpenAs::reader : OpenAs::writer);
  const SiteRules& rules = site.rules();
  const PlanningFacts facts = planning_facts(site.db, rules, wall_clock());
  const Days week = or_fail(chosen_week(day_flag("--of", command.of, rules.zone), facts));
  const auto plan = [&] { return site.read([&](const ReadTx& tx) { return plan_for(tx.db(), facts, week); }); };
  if (command.release) print_released(release_visits(site, plan().visits, {}, act_by(command.by)), stderr);
  if (!command.work_orders.empty()) {
    write_work_orders(site, week, command.work_orders, facts.now);
    return warn_of_unreleased(plan());
  }
  site.read([&](const ReadTx& tx) {
    if (!command.site.json)
      return print_week(week_sums(tx.db(), plan_for(tx.db(), facts, week), week, facts, rules.crews), week, rules);
    WeekAnswer answer = week_answer(tx.db(), rules, facts, week);
    answer.beside["items"] =
        json_list(answer.rounds, [](const ListRow& row) { return row_json(week_round_fields(), row); });
    print_json(answer.beside);
  });
}

void run_release(const WeekCommand& command) {
  OpenSite site(command.site, OpenAs::writer);
  const Act act = act_by(command.by);
  or_fail(check_texts({act.by}));
  const Time until = time_flag("--until", command.until, site.rules().zone);
  const DayPlan plan = or_fail(site.read([&](const ReadTx& tx) {
    return plan_until(tx.db(), planning_facts(tx.db(), tx.rules(), act.now), until, command.crew, command.route);
  }));
  const Released counts = release_visits(site, plan.visits, {}, act);
  command.site.json ? print_json(released_json(counts)) : print_released(counts, stdout);
}

void run_one_off(const WeekCommand& command) {
  OpenSite site(command.site, OpenAs::writer);
  const Act act = act_by(command.by);
  OneOff wanted = command.one_off;
  wanted.day = day_flag("--on", command.of, site.rules().zone).value_or(site.rules().zone.day_of(act.now));
  wanted.machine_state = from_name<MachineState>(command.machine_state).value_or(MachineState::any);
  const Order order = or_fail(site.write([&](WriteTx& tx) {
    return add_one_off(tx, or_fail(subject_named(tx.db(), command.asset, command.point)), wanted, act);
  }));
  if (command.site.json) return print_json(order_json(order, act.now));
  fmt::print("Order {} is planned for {}.{}\n", order.id, iso_date(wanted.day),
             order.cause == Cause::one_off ? "" : " It is for the point's own task, so the work restarts its clock.");
  if (order.due < site.rules().zone.start_of(wanted.day))
    fmt::print(stderr, "warning: that is late, since the task is due on {}\n", site.rules().zone.date(order.due));
}

void add_planner_flags(const Command<WeekCommand>& command) {
  command.flags.add_option("--by", command.options.by, "Who did it (default: your login)")->type_name("NAME");
  add_site_flags(command.flags, command.options.site);
}

void add_one_off_command(CLI::App& app) {
  const auto command = add_command(
      app, "order", "Raise a one-off order",
      "  zerk order F-201 DE --title 'Fit a new nipple' --on 2026-03-05 --assignee 'day shift'", run_one_off);
  auto& [flags, options] = command;
  flags.add_option("asset", options.asset, "The asset")->required()->type_name("ASSET");
  flags.add_option("point", options.point, "The point, where the asset has several")->type_name("POINT");
  flags.add_option("--title", options.one_off.title, "What is to be done")->required()->type_name("TEXT");
  flags.add_option("--on", options.of, "Its day (default: today)")->type_name("DATE");
  flags.add_option("--assignee", options.one_off.assignee, "Who does it")->type_name("NAME");
  flags.add_option("--crew", options.one_off.crew, "Whose work it is (default: the point's crew)")->type_name("NAME");
  flags.add_option("--minutes", options.one_off.minutes, "How long it takes")->type_name("N");
  flags.add_option("--machine-state", options.machine_state, "How the machine must be")
      ->type_name("")
      ->check(one_of(all_names<MachineState>));
  flags.add_option("--instructions", options.one_off.instructions, "How to do it")->type_name("TEXT");
  flags.add_flag("--urgent", options.one_off.urgent, "It cannot wait");
  add_planner_flags(command);
}

}  // namespace

void run_completions_import(const SiteFlags& flags, const std::string& file, const FileFlags& reading, bool dry_run,
                            const std::string& by) {
  OpenSite site(flags, OpenAs::writer);
  const ImportOptions options = import_options(reading, site.rules().zone, act_by(by));
  const Completions done =
      or_fail(import_completions(site, TableSource::file(file), options.table, dry_run, options.act));
  for (const std::string& note : done.notes) fmt::print(stderr, "note: {}\n", note);
  for (const Fault& fault : done.warnings) fmt::print(stderr, "warning: {}\n", printable(describe(fault), 1000));
  for (const Fault& fault : done.errors) fmt::print(stderr, "error: {}\n", printable(describe(fault), 1000));
  flags.json ? print_json(completions_json(done))
             : fmt::print("{}{} completed, {} skipped, {} closed before, {} not done.\n",
                          dry_run ? "Dry run, nothing stored: " : "", done.completed, done.skipped, done.already,
                          done.not_done);
  if (!done.errors.empty() && !reading.skip_bad_rows)
    throw CommandFailure(
        fmt::format("{} refused; correct the file and load it again", counted(std::ssize(done.errors), "row")));
}

void add_week_commands(CLI::App& app) {
  auto [week_flags, week] =
      add_command(app, "week", "Print a week's work by day, crew and round",
                  "  zerk week\n  zerk week --of 2026-03-09 --release --work-orders week.xlsx", run_week);
  week_flags.add_option("--of", week.of, "Any day of the week (default: the next working day)")->type_name("DATE");
  week_flags
      .add_option("--work-orders", week.work_orders, "Write its released rounds for another system, as CSV or XLSX")
      ->type_name("FILE");
  week_flags.add_flag("--release", week.release, "Release it first");
  week_flags.add_option("--by", week.by, "Who released it (default: your login)")->type_name("NAME");
  add_site_flags(week_flags, week.site);

  const auto release =
      add_command(app, "release", "Raise now the orders for all that falls due by a time",
                  "  zerk release --until 2026-03-16\n  zerk release --until 2026-03-16 --crew lube", run_release);
  release.flags.add_option("--until", release.options.until, "A date alone is its 00:00")
      ->required()
      ->type_name("TIME");
  release.flags.add_option("--crew", release.options.crew, "Only this crew's work")->type_name("NAME");
  release.flags.add_option("--route", release.options.route, "Only this route, or the area of points that have none")
      ->type_name("NAME");
  add_planner_flags(release);
  add_one_off_command(app);
}

}  // namespace zerk
