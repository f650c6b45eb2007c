// The commands that tidy the register: rename, merge and delete.
#include "daemon/cli/command.hpp"
#include "daemon/cli/open_site.hpp"
#include "daemon/cli/printing.hpp"
#include "daemon/edits/delete.hpp"
#include "daemon/edits/merge.hpp"
#include "daemon/edits/rename.hpp"

namespace zerk {
namespace {

struct NameCommand {
  SiteFlags site;
  TargetName target, other;
  std::string kind, by;
};

using Tidy = Result<Tidied> (*)(WriteTx&, const TargetName&, const TargetName&, const Act&);

template <Tidy tidy>
void run_tidying(const NameCommand& command) {
  OpenSite site(command.site, OpenAs::writer);
  TargetName target = command.target;
  target.kind = from_name<Named>(command.kind);
  const Tidied done =
      or_fail(site.write([&](WriteTx& tx) { return tidy(tx, target, command.other, act_by(command.by)); }));
  if (command.site.json) return print_json(tidied_json(done));
  fmt::print("{}\n", done.summary);
  for (const std::string& note : done.notes) fmt::print(stderr, "note: {}\n", note);
}

Result<Tidied> renaming(WriteTx& tx, const TargetName& target, const TargetName& other, const Act& act) {
  return rename_target(tx, target, other.name, act);
}

Result<Tidied> deleting(WriteTx& tx, const TargetName& target, const TargetName& /*other*/, const Act& act) {
  return delete_target(tx, target, act);
}

template <Tidy tidy>
Command<NameCommand> add_name_command(CLI::App& app, const char* name, const char* summary, const char* examples) {
  const auto command = add_command(app, name, summary, examples, run_tidying<tidy>);
  auto& [flags, options] = command;
  flags.add_option("asset", options.target.name, "The asset; or a lot, a sump or a store")
      ->required()
      ->type_name("ASSET");
  flags.add_option("--kind", options.kind, "Where several of those have the name")
      ->type_name("")
      ->check(CLI::IsMember({"asset", "lot", "sump", "store"}));
  flags.add_option("--by", options.by, "Who did it (default: your login)")->type_name("NAME");
  add_site_flags(flags, options.site);
  return command;
}

}  // namespace

void add_name_commands(CLI::App& app) {
  auto [rename_flags, renamed] =
      add_name_command<renaming>(app, "rename", "Give something a new name; the former one goes on working",
                                 "  zerk rename P-41 P-401\n  zerk rename P-401 NDE --point 'non drive'\n  zerk rename "
                                 "G-1 'Check oil level' --task 'Check level'");
  rename_flags.add_option("new", renamed.other.name, "The new name")->required()->type_name("NEW");
  rename_flags.add_option("--point", renamed.target.point, "Rename this point of the asset")->type_name("POINT");
  rename_flags.add_option("--task", renamed.target.task, "Rename this task of the point")->type_name("TITLE");

  auto [merge_flags, merged] = add_name_command<merge_targets>(
      app, "merge", "Join a duplicate to the real one, with its history",
      "  zerk merge P401 P-401\n  zerk merge P-401 P-401 --point 'drive end' --into-point DE");
  merge_flags.add_option("into", merged.other.name, "The real one")->required()->type_name("INTO");
  auto* point = merge_flags.add_option("--point", merged.target.point, "Merge only this point")->type_name("POINT");
  merge_flags.add_option("--into-point", merged.other.point, "The real point (default: the one of the same name)")
      ->type_name("POINT")
      ->needs(point);

  auto [delete_flags, deleted] = add_name_command<deleting>(
      app, "delete", "Remove a mistake on which no work is recorded",
      "  zerk delete P-4011\n  zerk delete P-401 DEE\n  zerk delete G-1 --task 'Check levl'");
  delete_flags.add_option("point", deleted.target.point, "Only this point")->type_name("POINT");
  delete_flags.add_option("--task", deleted.target.task, "Only this task")->type_name("TITLE");
}

}  // namespace zerk
