#include <cmath>
#include "connectors/tables/table.hpp"
#include "daemon/cli/mounting.hpp"
#include "daemon/cli/printing.hpp"
#include "daemon/cli/site_flags.hpp"
#include "daemon/json/records.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/methods/lubricants.hpp"
#include "scheduler/programme/row_matching.hpp"

namespace zerk {
namespace {

struct CalcOptions {
  Cells typed;
  std::string config;
  std::string decimal;
  bool json = false;
};

std::string flag_for(std::string_view column) {
  std::string flag = fmt::format("--{}", column);
  std::ranges::replace(flag, '_', '-');
  return flag;
}

/// It names a value as it was typed, and not as it was converted.
[[noreturn]] void fail_by_flag(const Faults& faults, const Cells& typed) {
  std::string lines;
  for (const auto& [row, column, value, message, heading] : faults) {
    const std::string_view given = cell(typed, column).empty() ? value : cell(typed, column);
    const std::string place =
        column.empty() ? "" : fmt::format("{}{}: ", flag_for(column), value.empty() ? "" : " " + quote(given));
    lines += place + message + "\n";
  }
  throw CommandFailure(lines);
}

Task task_from_flags(const CalcOptions& options, const SiteRules& rules) {
  const TableOptions reading = or_fail(table_options({.decimal = options.decimal}, rules.zone));
  Cells cells{{"asset", "calc"}};
  Faults faults;
  for (const auto& [column, typed] : options.typed) {
    if (typed.empty()) continue;
    auto text = canonical_cell(*find_column(register_columns(), column), typed, reading);
    text ? void(cells[column] = std::move(*text)) : faults.push_back({0, column, typed, text.error().message});
  }
  if (!faults.empty()) fail_by_flag(faults, options.typed);
  std::vector<GivenRow> rows{{0, cells}};
  StoredSubject stored;
  // A title such as "Check level" makes it another task than the point's own job.
  stored.has_own_job = match_rows(stored, rows, rules.knowledge).front() == 0;
  stored.row.cells = cells;
  if (!stored.has_own_job) stored.tasks.push_back({1, cells});
  const Subject subject = interpret(std::move(stored), rules.knowledge);
  if (!subject.faults.empty()) fail_by_flag(subject.faults, options.typed);
  if (!subject.tasks.front().has_interval()) fail_by_flag(subject.tasks.front().assessment.lacks, options.typed);
  return subject.tasks.front();
}

std::string bearing_line(const Bearing& bearing, Units units) {
  std::vector<std::string> parts;
  if (!bearing.designation.empty()) parts.push_back(bearing.designation);
  if (bearing.type) parts.emplace_back(name_of(*bearing.type));
  if (bearing.bore_mm && bearing.outer_mm && bearing.width_mm) {
    parts.push_back(fmt::format("{} × {} × {} mm", rounded(*bearing.bore_mm, 4), rounded(*bearing.outer_mm, 4),
                                rounded(*bearing.width_mm, 4)));
  }
  if (bearing.c_kn)
    parts.push_back("C " + (units == Units::us ? force_text(*bearing.c_kn, units) : rounded(*bearing.c_kn, 3) + " kN"));
  if (bearing.capped) parts.emplace_back("capped");
  return join(parts, ", ");
}

std::string shown_grease(double grams, Units units) {
  return units == Units::us ? grease_text(grams, units) : shown(grams, 1) + " g";
}

/// The row's interval in days, or a gear oil's limit in years, may be less than the running hours.
bool is_by_calendar(const MethodAnswer& answer, const Point& point) {
  if (answer.method == Method::fixed) return answer.interval_h != point.interval_h;
  return answer.method == Method::gear && std::fmod(*answer.interval_h, hours_per_year) == 0;
}

void print_figures(const Task& task, Units units) {
  const Assessment& result = task.assessment;
  TextTable table({"", ""});
  const auto line = [&](const char* name, std::optional<double> number, int decimals, std::string_view unit) {
    if (number) table.add({name, shown(number, decimals).append(unit)});
  };
  if (result.bearing) table.add({"Bearing", bearing_line(*result.bearing, units)});
  table.add({"Task", fmt::format("{}, by the method {}", name_of(result.task), result.method)});
  table.add({"Interval", task.is_by_calendar(result.interval_h)
                             ? shown_interval(result.interval_h, true) + " by the calendar"
                             : fmt::format("{} h (every {} at this duty)", shown(result.interval_h),
                                           describe_hours(task.usual_cycle_h()))});
  line("Grease life", result.grease_life_h, 0, " h");
  if (result.quantity_g) {
    table.add({"Quantity", shown_grease(*result.quantity_g, units) +
                               (result.strokes ? fmt::format(" ({} strokes)", rounded(*result.strokes)) : "")});
  }
  if (result.feed_g_per_h) table.add({"Continuous feed", feed_text(*result.feed_g_per_h, units) + "/h"});
  if (units == Units::us) {
    if (result.first_fill_g) table.add({"First fill", grease_total_text(*result.first_fill_g, units)});
    if (result.load_kn) table.add({"Load P", force_text(*result.load_kn, units)});
  } else {
    line("First fill", result.first_fill_g, 0, " g");
    line("Load P", result.load_kn, 2, " kN");
  }
  line("L10h", result.l10h, 0, " h");
  line("Viscosity ratio κ", result.kappa, 2, "");
  line("Modified life", result.modified_life_h, 0, " h");
  table.print();
}

void print_reasoning(const Task& task, const Knowledge& knowledge) {
  const Assessment& result = task.assessment;
  const Point& point = task.row;
  fmt::print("\nHow the interval follows\n");
  TextTable steps({"", ">", "", ""});
  steps.add({"base", shown_interval(result.base_interval_h, task.is_by_calendar(result.base_interval_h)),
             std::string(name_of(result.base_standing)), result.base_reason});
  for (const auto& [name, value, reason, standing] : result.factors) {
    steps.add({name, fmt::format("× {:.3f}", value), std::string(name_of(standing)), reason});
  }
  steps.print("  ");

  const auto answers = compare_methods(point, knowledge);
  if (!answers.empty()) fmt::print("\nEach method's answer\n");
  TextTable methods({"", ">", ">", ""});
  for (const MethodAnswer& answer : answers) {
    const auto& [method, interval_h, quantity_g, note] = answer;
    methods.add({std::string(name_of(method)),
                 interval_h ? shown_interval(*interval_h, is_by_calendar(answer, point)) : "none",
                 quantity_g ? shown_grease(*quantity_g, knowledge.units) : "", note});
  }
  methods.print("  ");

  print_list("Assumed", result.assumptions);
  print_list("Warnings", result.warnings);
  std::vector<std::string> greases;
  for (const auto& [name, reason] : suggest_greases(point, knowledge))
    greases.push_back(fmt::format("{}: {}", name, reason));
  print_list("Suitable greases", greases);
}

void run_calc(const CalcOptions& options) {
  if (std::ranges::all_of(options.typed, [](const auto& entry) { return entry.second.empty(); })) {
    throw CommandFailure("give a bearing and its speed, as in: zerk calc --bearing 6309 --speed-rpm 1480", wrong_usage);
  }
  const SiteRules rules = rules_without_database(options.config);
  const Task task = task_from_flags(options, rules);
  if (options.json) return print_json(assessment_json(task.assessment, task.row, rules.knowledge));
  print_figures(task, rules.knowledge.units);
  print_reasoning(task, rules.knowledge);
  print_mounting(mounting_of(task.row, rules.knowledge));
}

}  // namespace

void add_calc_command(CLI::App& app) {
  auto [flags, options] =
      add_command(app, "calc", "Work out one point, with every factor shown",
                  "  zerk calc --bearing 6309 --speed-rpm 1480 --temp-c 85\n"
                  "  zerk calc --bearing '22218 E' --speed-rpm 990 --load-kn 30 --contamination high --json",
                  run_calc);
  add_config_flag(flags, options.config);
  add_json_flag(flags, options.json);
  flags.add_option("--decimal", options.decimal, "The decimal mark, where a number could be read both ways")
      ->type_name("point|comma");
  for (const Column& column : register_columns()) {
    const std::string choices = join(column.choices, ", ");
    auto* option = flags.add_option(
        flag_for(column.name), options.typed[std::string(column.name)],
        choices.empty() ? std::string(column.help) : fmt::format("{}. One of: {}", column.help, choices));
    constexpr auto type_names = words("TEXT", "NUMBER", "TIME", "WORD", "yes|no");
    option->group("The register's columns")->type_name(std::string(type_names[static_cast<std::size_t>(column.type)]));
    if (column.type == ColumnType::flag) option->expected(0, 1)->default_str("yes");
  }
}

}  // namespace zerk
