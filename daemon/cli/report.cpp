#include "daemon/api/report.hpp"

#include "daemon/cli/open_site.hpp"
#include "daemon/cli/printing.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

struct ReportCommand {
  SiteFlags site;
  std::string month;
};

double figure_in(const json::value& item, std::string_view name) { return item.at(name).to_number<double>(); }
std::string text_in(const json::value& item, std::string_view name) { return std::string(item.at(name).as_string()); }

void print_crew_figures(const json::value& report) {
  TextTable table({"Crew", ">Jobs done", ">On time", ">Hours", ">Backlog", ">Backlog hours"});
  const auto add = [&](const std::string& name, const json::value& of) {
    const double with_date = figure_in(of, "with_date");
    table.add({name, shown(figure_in(of, "done")),
               with_date > 0 ? shown(100 * figure_in(of, "on_time") / with_date) + " %" : "",
               shown(figure_in(of, "hours"), 1), shown(figure_in(of, "backlog")),
               shown(figure_in(of, "backlog_hours"), 1)});
  };
  for (const json::value& crew : report.at("crews").as_array()) add(text_in(crew, "crew"), crew);
  add("All crews", report);
  table.print();
  fmt::print("{} skipped.\n", counted(report.at("skipped").as_int64(), "order"));
}

void print_lubricants_used(const json::array& lubricants, Units units) {
  if (lubricants.empty()) return;
  TextTable table({"Lubricant", ">Jobs", ">Grease", ">Oil", ">Jobs with no amount"});
  for (const json::value& used : lubricants) {
    const double grams = figure_in(used, "quantity_g"), litres = figure_in(used, "oil_l");
    const double unknown = figure_in(used, "jobs_without_quantity");
    const std::string name = text_in(used, "lubricant");
    table.add({name.empty() ? "Not named" : name, shown(figure_in(used, "jobs")),
               grams > 0 ? grease_total_text(grams, units) : "", litres > 0 ? oil_text(litres, units) : "",
               unknown > 0 ? shown(unknown) : ""});
  }
  fmt::print("\n");
  table.print();
}

void print_report_notes(std::string_view title, const json::array& notes, std::int64_t count, const Zone& zone) {
  fmt::print("\n{}: {}{}\n", title, count,
             count > std::ssize(notes) ? fmt::format(", of which these are the latest {}", notes.size()) : "");
  TextTable table({"Date", "Asset", "Point", "By", "What"});
  for (const json::value& note : notes) {
    table.add({zone.date(parse_time(text_in(note, "at"), zone).value()), text_in(note, "asset"), text_in(note, "point"),
               text_in(note, "by"), text_in(note, "text")});
  }
  if (!notes.empty()) table.print("  ");
}

void run_report(const ReportCommand& command) {
  OpenSite site(command.site, OpenAs::reader);
  const SiteRules& rules = site.rules();
  const json::value report = or_fail(
      site.read([&](const ReadTx& tx) { return report_json(tx.db(), command.month, rules.zone, wall_clock()); }));
  if (command.site.json) return print_json(report);
  fmt::print("Report for {}, with the backlog of {}\n\n", text_in(report, "month"),
             rules.zone.date_time(parse_time(text_in(report, "to"), rules.zone).value()));
  print_crew_figures(report);
  print_lubricants_used(report.at("lubricants").as_array(), rules.knowledge.units);
  print_report_notes("Alarms", report.at("alarms").as_array(), report.at("alarm_count").as_int64(), rules.zone);
  print_report_notes("Findings and problem reports", report.at("findings").as_array(),
                     report.at("finding_count").as_int64(), rules.zone);
}

}  // namespace

void add_report_command(CLI::App& app) {
  auto [flags, report] =
      add_command(app, "report", "Sum up a month: work done, backlog, lubricant, alarms and findings",
                  "  zerk report\n  zerk report --month 2026-03", run_report);
  flags.add_option("--month", report.month, "Such as 2026-03 (default: the present month)")->type_name("MONTH");
  add_site_flags(flags, report.site);
}

}  // namespace zerk
