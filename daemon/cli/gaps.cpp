// The commands that lead from the plant's calendar to computed intervals: gaps and adopt.
#include "daemon/api/comparison.hpp"
#include "daemon/api/lists.hpp"
#include "daemon/cli/open_site.hpp"
#include "daemon/cli/printing.hpp"
#include "daemon/cli/schedule_output.hpp"
#include "daemon/cli/site_flags.hpp"
#include "daemon/edits/bulk_edits.hpp"
#include "daemon/edits/target.hpp"
#include "daemon/json/records.hpp"

namespace zerk {
namespace {

struct GapsCommand {
  SiteFlags site;
  bool compare = false;
};

void print_gaps(const json::array& points) {
  TextTable table({"Asset", "Point", "Area", "Criticality", ">Days now", "Lacks"});
  for (const json::value& point : points) {
    const auto text = [&](std::string_view name) { return std::string(point.at(name).as_string()); };
    std::vector<std::string> lacks;
    for (const std::string thing : {"bearing", "speed", "temperature", "sensor"}) {
      if (point.at("lacks_" + thing).as_bool()) lacks.push_back(thing);
    }
    const json::value& days = point.at("own_interval_days");
    table.add({text("asset"), text("point"), text("area"), text("criticality"),
               days.is_number() ? shown(days.to_number<double>()) : "", join(lacks, ", ")});
  }
  if (!points.empty()) table.print();
}

void run_gaps(const GapsCommand& command) {
  OpenSite site(command.site, OpenAs::reader);
  site.read([&](const ReadTx& tx) {
    if (command.compare) return print_comparison(tx, command.site.json);
    const json::array points = stored_items(tx.db(), gap_list, {.now = wall_clock()});
    const GapCounts counts = count_gaps(tx.db());
    if (command.site.json)
      return print_json({{"items", points}, {"total", points.size()}, {"summary", gaps_json(counts)}});
    print_gaps(points);
    fmt::print("{}\n", describe(counts));
  });
}

struct AdoptCommand {
  SiteFlags site;
  TargetName target;
  std::string area, reason, by;
  bool all = false, undo = false;
};

std::vector<SubjectId> chosen_points(const ReadTx& tx, const AdoptCommand& command) {
  if (!command.target.name.empty()) return or_fail(find_target(tx, command.target)).subjects;
  if (!command.all && command.area.empty()) throw CommandFailure("name an asset, or give --area or --all", wrong_usage);
  std::vector<SubjectId> points;
  const json::object comparison = comparison_json(tx.db());
  for (const json::value& row : comparison.at("items").as_array()) {
    if (row.at("adoption") != (command.undo ? "adopted" : "offered")) continue;
    if (command.all || lower(row.at("area").as_string()) == lower(command.area))
      points.push_back(row.at("point_id").as_int64());
  }
  if (points.empty())
    throw CommandFailure(command.undo ? "none of those points has adopted zerk's interval"
                                      : "zerk has no longer interval to offer there");
  return points;
}

void run_adopt(const AdoptCommand& command) {
  OpenSite site(command.site, OpenAs::writer);
  const Act act = act_by(command.by);
  or_fail(check_texts({act.by, command.reason}));
  const auto points = site.read([&](const ReadTx& tx) { return chosen_points(tx, command); });
  const BulkOutcome outcome = adopt_intervals(site, points, {!command.undo, command.reason}, act);
  for (const auto& [id, message] : outcome.refused) fmt::print(stderr, "{}\n", printable(message, 400));
  if (command.site.json) print_json(bulk_json(outcome));
  // The outcome also has the other points of their sumps.
  const auto is_refused = [&](SubjectId id) {
    return std::ranges::any_of(outcome.refused, [&](const auto& each) { return each.first == id; });
  };
  if (outcome.changed == 0 && std::ranges::all_of(points, is_refused)) throw CommandFailure("");
  if (command.site.json) return;
  fmt::print("{} {}.\n",
             command.undo ? "The plant's interval is the upper limit again for" : "Adopted zerk's interval for",
             counted(static_cast<std::int64_t>(outcome.changed), "point"));
  if (outcome.withdrawn > 0)
    fmt::print("This withdrew {}.\n", counted(static_cast<std::int64_t>(outcome.withdrawn), "open order"));
}

}  // namespace

void add_gap_commands(CLI::App& app) {
  auto [gaps_flags, gaps] =
      add_command(app, "gaps", "List what points lack for a computed interval, the most valuable first",
                  "  zerk gaps\n  zerk gaps --compare", run_gaps);
  gaps_flags.add_flag("--compare", gaps.compare, "Compare the computed intervals with the plant's own instead");
  add_site_flags(gaps_flags, gaps.site);

  auto [flags, adopt] =
      add_command(app, "adopt", "Let zerk's longer interval take the place of the plant's own",
                  "  zerk adopt P-401 DE --reason 'Agreed with the pump maker'\n  zerk adopt --area Woodyard\n"
                  "  zerk adopt P-401 --undo",
                  run_adopt);
  auto* asset = flags.add_option("asset", adopt.target.name, "The asset")->type_name("ASSET");
  flags.add_option("point", adopt.target.point, "Only this point")->type_name("POINT");
  auto* area = flags.add_option("--area", adopt.area, "Every point of an area that has a longer interval on offer")
                   ->type_name("AREA")
                   ->excludes(asset);
  flags.add_flag("--all", adopt.all, "The same for the whole site")->excludes(asset)->excludes(area);
  flags.add_flag("--undo", adopt.undo, "Make the plant's interval the upper limit again");
  flags.add_option("--reason", adopt.reason, "For the audit trail")->type_name("TEXT");
  flags.add_option("--by", adopt.by, "Who did it (default: your login)")->type_name("NAME");
  add_site_flags(flags, adopt.site);
}

}  // namespace zerk
