#include "daemon/api/lists.hpp"
#include "daemon/cli/open_site.hpp"
#include "daemon/cli/printing.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// Each reason is printed once, above its points.
void print_moved(const json::array& points, const Zone& zone, Units units) {
  if (points.empty()) return fmt::print("No upgrade has moved a date or a dose.\n");
  std::map<std::string, TextTable> by_reason;
  for (const json::value& point : points) {
    const auto text = [&](std::string_view name) { return std::string(point.at(name).as_string()); };
    const auto date = [&](std::string_view name) {
      return point.at(name).is_null() ? "none" : zone.date(parse_time(text(name), zone).value());
    };
    const auto dose = [&](std::string_view name) {
      return point.at(name).is_null() ? "" : shown_dose(point.at(name).to_number<double>(), units);
    };
    // Oil and spares age whether or not a machine runs.
    const bool by_calendar = text("task") == "storage" || text("task").starts_with("oil_");
    const auto interval = [&](std::string_view name) {
      return point.at(name).is_null() ? "" : shown_interval(point.at(name).to_number<double>(), by_calendar);
    };
    const TextTable empty({"Asset", "Point", "Bearing", "Task", "Was due", "Now due", ">Interval was", ">Interval now",
                           dose_heading(units) + " were", dose_heading(units) + " now", ""});
    by_reason.try_emplace(text("reason"), empty)
        .first->second.add({text("asset"), text("point"), text("bearing"), text("task"), date("old_due"), date("due"),
                            interval("old_interval_h"), interval("interval_h"), dose("old_quantity_g"),
                            dose("quantity_g"), point.at("in_first_round").as_bool() ? "in the first round" : ""});
  }
  for (const auto& [reason, table] : by_reason) {
    fmt::print("{}\n", reason);
    table.print("  ");
    fmt::print("\n");
  }
  fmt::print("The dates are those of the day of the upgrade. `zerk schedule` gives today's.\n");
}

void run_moved(const SiteFlags& flags) {
  OpenSite site(flags, OpenAs::reader);
  const json::array points = stored_items(site.db, moved_list, {.now = wall_clock()});
  flags.json ? print_json(points) : print_moved(points, site.rules().zone, site.rules().knowledge.units);
}

}  // namespace

void add_moved_command(CLI::App& app) {
  auto [flags, site] = add_command(app, "moved", "List the points whose date or dose an upgrade moved, and why",
                                   "  zerk moved --db plant.db", run_moved);
  add_site_flags(flags, site);
}

}  // namespace zerk
