// The commands that look after an installation.
#include "daemon/api/export.hpp"
#include "daemon/cli/open_site.hpp"
#include "daemon/cli/printing.hpp"
#include "daemon/cli/site_flags.hpp"
#include "daemon/state/clock.hpp"
#include "scheduler/core/text.hpp"
#include "storage/restore/keep_backups.hpp"
#include "storage/restore/restore.hpp"

namespace zerk {
namespace {

namespace fs = std::filesystem;

struct CopyCommand {
  SiteFlags site;
  std::string path;
  std::size_t keep = 0;
};

void run_backup(const CopyCommand& command) {
  const Database db = or_fail(Database::open(database_file(command.site), OpenAs::copier));
  const bool into_folder = fs::is_directory(command.path) || command.path.ends_with('/');
  if (command.keep > 0 && !into_folder) throw CommandFailure("--keep needs a folder as the destination", wrong_usage);
  fs::path destination = command.path;
  if (into_folder) {
    destination = or_fail(back_up_into(db, command.path, command.keep, wall_clock()));
  } else {
    or_fail(back_up_as(db, destination));
  }
  if (command.site.json)
    return print_json(json::object{{"file", destination.string()}, {"bytes", fs::file_size(destination)}});
  fmt::print("Wrote and verified {}.\n", printable(destination.string()));
}

void run_restore(const CopyCommand& command) {
  const fs::path file = database_file(command.site);
  const auto [aside, notes] = or_fail(restore(command.path, file, wall_clock()));
  if (command.site.json)
    return print_json(json::object{{"file", file.string()}, {"replaced", aside.string()}, {"notes", json_list(notes)}});
  fmt::print("Restored {}.{}\n", printable(file.string()),
             aside.empty() ? "" : fmt::format(" What was there is now {}.", printable(aside.string())));
  print_list("Notes", notes);
}

void run_export(const CopyCommand& command) {
  OpenSite site(command.site, OpenAs::reader);
  const auto notes = or_fail(site.read([&](const ReadTx& tx) { return export_everything(tx, command.path); }));
  if (command.site.json) return print_json(json::object{{"folder", command.path}, {"notes", json_list(notes)}});
  fmt::print("Wrote the CSV files to {}.\n", printable(command.path));
  print_list("Notes", notes);
}

struct NoOptions {};
void run_example_config(const NoOptions& /*none*/) { fmt::print("{}", example_settings()); }

}  // namespace

void add_care_commands(CLI::App& app) {
  auto [backup_flags, backup] =
      add_command(app, "backup", "Write a consistent, verified copy of the database, even while the daemon runs",
                  "  zerk backup monday.db\n  zerk backup /srv/backups/ --keep 14", run_backup);
  backup_flags.add_option("destination", backup.path, "A file, or a folder for a file named by the time")
      ->required()
      ->type_name("DEST");
  backup_flags.add_option("--keep", backup.keep, "In a folder, remove all but this many of the database's backups")
      ->type_name("N");
  add_site_flags(backup_flags, backup.site);

  auto [restore_flags, restoring] =
      add_command(app, "restore", "Put a backup in place of the database, with the daemon stopped",
                  "  zerk restore monday.db --db plant.db", run_restore);
  restore_flags.add_option("backup", restoring.path, "What zerk backup wrote")->required()->type_name("FILE");
  add_site_flags(restore_flags, restoring.site);

  auto [export_flags, exporting] = add_command(app, "export", "Write everything in the database as CSV files",
                                               "  zerk export plant-2026/", run_export);
  export_flags.add_option("folder", exporting.path, "Made where it is missing")->required()->type_name("FOLDER");
  add_site_flags(export_flags, exporting.site);

  add_command(app, "example-config", "Print a settings file that explains every setting",
              "  zerk example-config > zerk.toml", run_example_config);
}

}  // namespace zerk
