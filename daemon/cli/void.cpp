#include "daemon/cli/open_site.hpp"
#include "daemon/cli/printing.hpp"
#include "daemon/edits/voids.hpp"

namespace zerk {
namespace {

struct VoidCommand {
  SiteFlags site;
  TargetName target;
  std::string signal, from, to, reason, by;
  bool undo = false, list = false;
};

/// Those of the target that have the signal and touch the stretch, where the flags give either.
std::vector<StoredVoid> chosen_voids(const ReadTx& tx, const VoidCommand& command) {
  const Zone& zone = tx.rules().zone;
  const Time from = command.from.empty() ? earliest : time_flag("--from", command.from, zone);
  const Time to = command.to.empty() ? latest : time_flag("--to", command.to, zone);
  std::vector<StoredVoid> chosen;
  for (const SubjectId id : or_fail(find_target(tx, command.target)).subjects) {
    for (StoredVoid& each : voids_of(tx.db(), id)) {
      const Voided& readings = each.readings;
      const bool of_signal = command.signal.empty() || name_of(readings.signal) == command.signal;
      if (of_signal && readings.from <= to && readings.to >= from &&
          std::ranges::count(chosen, each.id, &StoredVoid::id) == 0)
        chosen.push_back(std::move(each));
    }
  }
  return chosen;
}

void list_voids(const VoidCommand& command) {
  OpenSite site(command.site, OpenAs::reader);
  const auto chosen = site.read([&](const ReadTx& tx) { return chosen_voids(tx, command); });
  if (command.site.json) return print_json(json_list(chosen, void_json));
  if (chosen.empty()) return fmt::print("No readings are set aside.\n");
  const Zone& zone = site.rules().zone;
  TextTable table({"Signal", "From", "To", "By", "Reason"});
  for (const StoredVoid& each : chosen) {
    table.add({std::string(name_of(each.readings.signal)), zone.date_time(each.readings.from),
               zone.date_time(each.readings.to), each.by, each.reason});
  }
  table.print();
}

Result<VoidOutcome> change_voids(WriteTx& tx, const VoidCommand& command, const Act& act) {
  if (command.undo) {
    const auto chosen = chosen_voids(tx, command);
    if (chosen.size() == 1) return undo_void(tx, chosen.front().id, act);
    if (chosen.empty()) return refuse("no such readings are set aside; --list shows those that are");
    return refuse("{} stretches are set aside there: choose one with --signal, --from and --to, as --list shows them",
                  chosen.size());
  }
  const Zone& zone = tx.rules().zone;
  const Voided readings{from_name<Signal>(command.signal).value(), time_flag("--from", command.from, zone),
                        time_flag("--to", command.to, zone)};
  return void_readings(tx, or_fail(find_target(tx, command.target)).subjects, readings, command.reason, act);
}

void run_void(const VoidCommand& command) {
  if (command.list) return list_voids(command);
  if (!command.undo && (command.signal.empty() || command.from.empty() || command.to.empty() || command.reason.empty()))
    throw CommandFailure("--signal, --from, --to and --reason are required\nsee `zerk void --help`", wrong_usage);
  OpenSite site(command.site, OpenAs::writer);
  const VoidOutcome outcome =
      or_fail(site.write([&](WriteTx& tx) { return change_voids(tx, command, act_by(command.by)); }));
  if (command.site.json) return print_json(void_outcome_json(outcome));
  fmt::print("{}\n", outcome.done.summary);
  for (const std::string& note : outcome.done.notes) fmt::print(stderr, "note: {}\n", note);
}

}  // namespace

void add_void_command(CLI::App& app) {
  auto [flags, options] = add_command(
      app, "void", "Set false readings aside, so that the register's value stands in",
      "  zerk void F-201 DE --signal temp_c --from 2026-03-01 --to '2026-03-03 09:30' --reason 'broken wire'\n"
      "  zerk void F-201 --list\n  zerk void F-201 DE --signal temp_c --undo",
      run_void);
  flags.add_option("asset", options.target.name, "The asset; or a lot or a store")->required()->type_name("ASSET");
  flags.add_option("point", options.target.point, "Only this point, and those that share its sensor")
      ->type_name("POINT");
  flags.add_option("--signal", options.signal, "What was read")->type_name("")->check(one_of(all_names<Signal>));
  flags.add_option("--from", options.from, "The first false reading")->type_name("TIME");
  flags.add_option("--to", options.to, "The last false reading; a date alone is its 00:00")->type_name("TIME");
  flags.add_option("--reason", options.reason, "For the audit trail")->type_name("TEXT");
  auto* undo = flags.add_flag("--undo", options.undo, "Let the readings count again");
  flags.add_flag("--list", options.list, "Print what is set aside")->excludes(undo);
  flags.add_option("--by", options.by, "Who did it (default: your login)")->type_name("NAME");
  add_site_flags(flags, options.site);
}

}  // namespace zerk
