#include <fstream>

#include "connectors/tables/layout/heading_match.hpp"
#include "daemon/cli/file_flags.hpp"
#include "daemon/cli/open_site.hpp"
#include "daemon/cli/printing.hpp"
#include "daemon/cli/schedule_output.hpp"
#include "daemon/cli/site_flags.hpp"
#include "daemon/cli/week.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/events.hpp"

namespace zerk {
namespace {

constexpr std::string_view completions_kind = "completions";

struct ImportCommand {
  std::string kind;
  std::string file;
  std::string by, from, left_out;
  bool dry_run = false;
  SiteFlags site;
  FileFlags reading;
};

void print_import_summary(const ImportReport& report, ImportKind kind, bool dry_run, const SiteRules& rules) {
  for (const RowChange& change : dry_run ? report.changes : std::vector<RowChange>()) {
    fmt::print("{}: {} {} {}{}{}\n", describe_row(change.row),
               change.kind == RowChange::Kind::added ? "adds" : "changes", printable(change.asset),
               printable(change.point), change.title.empty() ? "" : ": " + printable(change.title),
               change.from ? ", from " + rules.zone.date_time(*change.from) : "");
    for (const CellChange& each : change.cells)
      fmt::print("  {}\n", printable(describe(each, rules.knowledge.units), 1000));
  }
  const std::string counts =
      kind == ImportKind::telemetry
          ? counted(static_cast<std::int64_t>(report.added), "reading") + " taken"
          : fmt::format("{} added, {} changed, {} unchanged", report.added, report.changed, report.unchanged);
  fmt::print("{}{}{}.\n", dry_run ? "Dry run, nothing stored: " : "", counts,
             report.bad_rows > 0 ? fmt::format(", {} left out", report.bad_rows) : "");
  const auto how_many = [](std::size_t count, std::string_view noun) {
    return counted(static_cast<std::int64_t>(count), noun);
  };
  if (report.undated > 0)
    fmt::print("No date for {}. The schedule lists such tasks last, with the reasons.\n",
               how_many(report.undated, "task"));
  if (report.withdrawn > 0)
    fmt::print("This {} {}.\n", dry_run ? "would withdraw" : "withdrew", how_many(report.withdrawn, "open order"));
  if (report.gaps && report.gaps->own_interval > report.gaps->by_choice)
    fmt::print("{} zerk gaps lists them, the most valuable first.\n", describe(*report.gaps));
}

ImportOptions paced_for(OpenSite& site, ImportOptions options) {
  options.at_once = !site.has_daemon();
  if (options.at_once) site.db.use_large_cache();
  return options;
}

ImportReport import_into(OpenSite& site, const ImportCommand& command, ImportKind kind) {
  ImportOptions options = paced_for(site, import_options(command.reading, site.rules().zone, act_by(command.by)));
  options.dry_run = command.dry_run;
  options.table.keeps_typed_rows = !command.left_out.empty();
  const auto from = parse_edit_from(command.from, options.act.now, site.rules().zone);
  if (!from) throw CommandFailure("--from: " + from.error().message, wrong_usage);
  options.from = *from;
  auto report = import_file(site, kind, TableSource::file(command.file), options);
  if (!report && command.site.json) {
    ImportReport unread;
    unread.add_error({.message = report.error().message});
    print_json(import_json(unread, kind));
  }
  return or_fail(std::move(report));
}

void write_left_out(const ImportCommand& command, const std::string& rows) {
  std::ofstream file(command.left_out, std::ios::binary);
  // The mark tells a spreadsheet that the text is UTF-8.
  if (!(file << "\xEF\xBB\xBF" << rows << std::flush))
    fmt::print(stderr, "--left-out: {} could not be written\n", quote(command.left_out));
}

void run_import(const ImportCommand& command) {
  if (command.kind == completions_kind) {
    if (!command.from.empty() || !command.left_out.empty())
      throw CommandFailure("--from and --left-out do not apply to completions", wrong_usage);
    return run_completions_import(command.site, command.file, command.reading, command.dry_run, command.by);
  }
  const ImportKind kind = from_name<ImportKind>(command.kind).value();
  if (std::error_code unseen; std::filesystem::equivalent(command.left_out, command.file, unseen))
    throw CommandFailure("--left-out names the file that is being imported", wrong_usage);
  std::optional<OpenSite> site;
  if (command.dry_run && !std::filesystem::exists(database_file(command.site))) {
    site.emplace(rules_without_database(settings_file(command.site)));
  } else {
    site.emplace(command.site, kind == ImportKind::telemetry ? OpenAs::writer : OpenAs::creator);
  }
  const ImportReport report = import_into(*site, command, kind);
  print_faults_and_notes(command.file, report);
  if (report.left_out) write_left_out(command, *report.left_out);
  if (command.site.json) print_json(import_json(report, kind));
  if (report.refused) fail_refused(command.file, report);
  if (!command.site.json) print_import_summary(report, kind, command.dry_run, site->rules());
}

struct PlanCommand {
  std::string register_file;
  std::vector<std::string> stock, telemetry;
  std::string at;
  std::string config;
  bool compare = false;
  ScheduleView view;
  FileFlags reading;
};

/// With several files, each takes those entries of the map that name one of its columns and headings, and --sheet
/// applies to the first file alone.
class PlanReader {
 public:
  PlanReader(OpenSite& site, ImportOptions options, bool several)
      : site_(site), options_(std::move(options)), several_(several), unused_(options_.table.map) {}

  void read(ImportKind kind, const std::string& file) {
    ImportOptions own = options_;
    if (several_)
      std::erase_if(own.table.map,
                    [&](const auto& entry) { return find_column(columns_of(kind), entry.first) == nullptr; });
    ImportReport report = attempt(kind, file, own);
    const auto absent = [&](const auto& entry) {
      return std::ranges::none_of(report.layout.headings,
                                  [&](const Heading& each) { return tables::same_heading(each.text, entry.second); });
    };
    if (several_ && !report.layout.faults.empty() && std::erase_if(own.table.map, absent) > 0)
      report = attempt(kind, file, own);
    print_faults_and_notes(file, report);
    if (report.refused) fail_refused(file, report);
    for (const auto& entry : own.table.map) unused_.erase(entry.first);
    options_.table.sheet.clear();
  }

  void check_all_mapped() const {
    for (const auto& [column, heading] : unused_) {
      throw CommandFailure(fmt::format("--map {}={} fits none of the files", printable(column), quote(heading)));
    }
  }

 private:
  ImportReport attempt(ImportKind kind, const std::string& file, const ImportOptions& options) {
    return or_fail(import_file(site_, kind, TableSource::file(file), options));
  }

  OpenSite& site_;
  ImportOptions options_;
  bool several_;
  decltype(TableOptions::map) unused_;
};

void run_plan(const PlanCommand& command) {
  const std::size_t tables = (command.register_file.empty() ? 0 : 1) + command.stock.size();
  if (tables == 0) throw CommandFailure("give a register, or a stock list with --stock", wrong_usage);
  OpenSite site(rules_without_database(command.config));
  const Zone& zone = site.rules().zone;
  ScheduleView view = command.view;
  view.at = time_flag("--at", command.at, zone);
  ImportOptions options = import_options(command.reading, zone, {"plan", view.at});
  options.horizon = wall_clock();

  PlanReader reader(site, paced_for(site, std::move(options)), tables + command.telemetry.size() > 1);
  if (!command.register_file.empty()) reader.read(ImportKind::asset_register, command.register_file);
  for (const std::string& file : command.stock) reader.read(ImportKind::stock, file);
  for (const std::string& file : command.telemetry) reader.read(ImportKind::telemetry, file);
  reader.check_all_mapped();
  site.read([&](const ReadTx& tx) {
    if (command.compare) return print_comparison(tx, view.json);
    print_schedule(tx, view);
    if (view.json) return;
    std::vector<std::string> alarms;
    for (const auto& [name, detail] : alarms_recorded(site.db)) alarms.push_back(fmt::format("{}: {}", name, detail));
    print_list("Alarms in the readings", alarms);
  });
}

}  // namespace

void add_file_commands(CLI::App& app) {
  auto [plan_flags, plan] =
      add_command(app, "plan", "Print the schedule straight from files, with no database or broker",
                  "  zerk plan register.xlsx --stock stock.csv\n"
                  "  zerk plan register.csv --compare\n"
                  "  zerk plan register.csv --telemetry fan.csv --asset F-201 --map temp_c=value --at 2026-03-01",
                  run_plan);
  plan_flags.add_option("register", plan.register_file, "The register")->type_name("FILE");
  plan_flags.add_option("--stock", plan.stock, "A stock list")->type_name("FILE")->allow_extra_args(false);
  plan_flags.add_option("--telemetry", plan.telemetry, "Readings; repeatable")
      ->type_name("FILE")
      ->allow_extra_args(false);
  plan_flags.add_option("--at", plan.at, "As of this time (default: now)")->type_name("TIME");
  plan_flags.add_option("--explain", plan.view.assets, "Only this asset or lot, with its reasoning")
      ->type_name("ASSET")
      ->allow_extra_args(false);
  plan_flags.add_flag("--compare", plan.compare,
                      "Compare with the plant's own intervals: what is starved, and what overgreased");
  add_config_flag(plan_flags, plan.config);
  add_json_flag(plan_flags, plan.view.json);
  add_file_flags(plan_flags, plan.reading);

  auto [flags, options] =
      add_command(app, "import", "Load a register, a stock list, telemetry history or completed work into the database",
                  "  zerk import register register.xlsx --dry-run\n"
                  "  zerk import register pumps.csv --map asset=Machine --map bearing='Brg no.'\n"
                  "  zerk import register standby.csv --from 2026-03-01\n"
                  "  zerk import telemetry historian.csv --db plant.db\n"
                  "  zerk import completions week.xlsx",
                  run_import);
  std::vector kinds(all_names<ImportKind>.begin(), all_names<ImportKind>.end());
  kinds.push_back(completions_kind);
  flags.add_option("kind", options.kind, "What the file holds")->required()->type_name("")->check(one_of(kinds));
  flags.add_option("file", options.file, "CSV, TSV, XLSX or JSON; - for standard input")->required()->type_name("FILE");
  flags.add_flag("--dry-run", options.dry_run, "Say what would change, and store nothing");
  flags
      .add_option("--from", options.from,
                  "When the file's changes take effect (default: they correct the past; a changed tag, a lot's move "
                  "and a feed rate hold from now)")
      ->type_name("TIME|now|always");
  flags.add_option("--left-out", options.left_out, "Write the bad rows of a register or a stock list here, as CSV")
      ->type_name("FILE");
  flags.add_option("--by", options.by, "Who did it, for the audit trail (default: your login)")->type_name("NAME");
  add_site_flags(flags, options.site);
  add_file_flags(flags, options.reading);
}

}  // namespace zerk
