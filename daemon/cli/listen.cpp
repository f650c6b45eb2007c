#include "daemon/cli/printing.hpp"
#include "daemon/cli/site_flags.hpp"
#include "daemon/intake/listening.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

struct ListenCommand {
  SiteFlags site;
  SettingsSource source;
  std::string time = "10s";
};

std::vector<std::string> points_fed(std::optional<Database>& db, const HeardName& heard) {
  std::vector<std::string> fed;
  const auto key = db ? series_key(*db, {heard.origin, heard.name, heard.point, heard.signal}) : std::nullopt;
  if (!key) return fed;
  if (key->origin == Origin::tag) {
    for (const Fed& use : fed_by_tag(*db, key->tag)) {
      if (use.until == latest) fed.push_back(fmt::format("{} {} {}", use.asset, use.point, name_of(use.signal)));
    }
    return fed;
  }
  for (const SubjectId id : look_up_route(*db, *key).subjects) {
    const StoredSubject subject = load_subject(*db, id).value();
    if (key->origin != Origin::store || subject.store == key->owner)
      fed.push_back(fmt::format("{} {}", subject.name(), name_of(heard.signal)));
  }
  return fed;
}

json::object overheard_json(const Overheard& overheard, std::optional<Database>& db) {
  const auto tag_json = [&](const auto& entry) {
    const HeardName& heard = entry.second;
    return json::object{{"tag", entry.first.second},   {"source", entry.first.first},
                        {"count", heard.count},        {"value", or_null(heard.value)},
                        {"ts", json_time(heard.time)}, {"feeds", json_list(points_fed(db, heard))}};
  };
  const auto rejection_json = [](const RejectedInput& each) {
    return json::object{{"topic", each.topic}, {"reason", name_of(each.reason)}, {"detail", each.detail}};
  };
  return {{"messages", overheard.messages},
          {"tags", json_list(overheard.names, tag_json)},
          {"rejected", overheard.rejected},
          {"rejections", json_list(overheard.rejections, rejection_json)},
          {"notes", json_list(overheard.notes)}};
}

void print_overheard(const Overheard& overheard, std::optional<Database>& db, const Zone& zone) {
  TextTable table({"Source", "Tag", ">Values", ">Last", "At", "Feeds"});
  for (const auto& [name, heard] : overheard.names) {
    const auto fed = points_fed(db, heard);
    table.add({name.first, name.second, std::to_string(heard.count),
               heard.value ? fmt::format("{:.6g}", *heard.value) : "bad", zone.date_time(heard.time),
               fed.empty() ? "nothing" : join(fed, ", ")});
  }
  table.print();
  fmt::print("{}, {}, {} rejected.{}\n", counted(overheard.messages, "message"),
             counted(std::ssize(overheard.names), "tag"), overheard.rejected,
             db ? "" : " There is no database, so no tag could be matched: give --db.");
  std::vector<std::string> lines;
  std::ranges::transform(overheard.rejections, back_inserter(lines), &RejectedInput::detail);
  print_list("Rejected", lines);
  print_list("Notes", overheard.notes);
}

void run_listen(const ListenCommand& command) {
  const auto seconds = parse_number(command.time);
  const auto time = seconds ? from_hours(*seconds / 3600) : parse_duration(command.time);
  if (!time || *time <= Duration(0)) throw CommandFailure("--for takes a time such as 10s or 2min", wrong_usage);
  SettingsSource source = command.source;
  source.file = settings_file(command.site);
  source.database = command.site.db;
  const Settings settings = or_fail(load_settings(source));
  if (settings.brokers.empty())
    throw CommandFailure("there is no broker to listen to: give --broker or --config", wrong_usage);
  std::optional<Database> db;
  if (!command.site.db.empty() || std::filesystem::exists(settings.database))
    db = or_fail(Database::open(settings.database, OpenAs::reader));

  const auto is_in_register = [&](std::string_view tag) {
    return db && std::ranges::count(fed_by_tag(*db, tag), latest, &Fed::until) > 0;
  };
  const Overheard overheard = or_fail(listen_to_sources(settings, *time, is_in_register));
  command.site.json ? print_json(overheard_json(overheard, db)) : print_overheard(overheard, db, settings.rules.zone);
}

}  // namespace

void add_listen_command(CLI::App& app) {
  auto [flags, options] =
      add_command(app, "listen", "Listen for a moment, and print the tags heard and the points that they would feed",
                  "  zerk listen --config zerk.toml --for 30s", run_listen);
  flags.add_option("--for", options.time, "How long (default: 10s)")->type_name("TIME");
  flags.add_option("--broker", options.source.broker, "In place of the settings file's")->type_name("URL");
  flags.add_option("--site", options.source.site, "In place of the settings file's")->type_name("NAME");
  add_site_flags(flags, options.site);
}

}  // namespace zerk
