#include "connectors/tables/rows/job_row.hpp"

#include "connectors/tables/meaning/designation_text.hpp"
#include "connectors/tables/rows/lubricant_amount.hpp"
#include "connectors/tables/rows/repeated_names.hpp"
#include "connectors/tables/rows/task_in_words.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/methods/lubrication.hpp"
#include "scheduler/register/task_title.hpp"

namespace zerk::tables {
namespace {

/// Two cells of one row give the same column.
void combine(TableRow& row, const Statement& said, std::string& known) {
  if (said.column == "point") {
    if (known.find(said.text) == std::string::npos) known.append(" ").append(said.text);
  } else if (said.column == "remarks") {
    if (known.find(said.text) == std::string::npos) known.append(known.ends_with('.') ? " " : ". ").append(said.text);
  } else if (said.column.find("interval_") != std::string::npos && said.column != "interval_note") {
    row.note(said.column, said.typed, "the row has two intervals for one job, so the shorter was taken");
    if (parse_number(said.text) < parse_number(known)) known = said.text;
  }
}

/// "Motor bearings (6312 C3)" gives the bearing, and the point "Motor bearings".
void find_bearing(TableRow& row, const TableOptions& options) {
  const Catalogue& catalogue = options.knowledge.catalogue;
  for (const char* column : {"point", "description", "task", "remarks", "instructions", "lubricant"}) {
    const std::string text(cell(row.cells, column));
    if (text.empty() || !cell(row.cells, "bearing").empty()) continue;
    // A remark may name a bearing for any reason, and a description is of the whole machine.
    const bool is_remark = std::ranges::count(words("remarks", "instructions", "lubricant"), column) > 0;
    const bool is_aside = is_remark || (std::string_view(column) == "description" && !cell(row.cells, "point").empty());
    const bool is_all_of_it =
        is_remark && !std::ranges::all_of(text, is_digit) && designation_within(text, catalogue, true) == text;
    const auto found = !is_aside || is_all_of_it || mentions(text, Topic::bearing)
                           ? designation_within(text, catalogue, is_all_of_it)
                           : std::nullopt;
    if (!found) continue;
    row.note(column, text, "the designation in it was taken as the bearing");
    row.cells["bearing"] = *found;
    const auto bracketed = text.find(fmt::format(" ({})", *found));
    if (std::string_view(column) == "point" && bracketed != std::string::npos && !options.stored_names.contains(text))
      row.cells[column] = std::string(text).erase(bracketed, found->size() + 3);
  }
}

void name_point(TableRow& row, const RowJob& job) {
  const std::string_view suffix = job.end == End::drive   ? "DE"
                                  : job.end == End::other ? "NDE"
                                  : job.needs_own_point   ? "oil"
                                                          : "";
  if (suffix.empty()) return;
  // A row that was left out comes back with the number that it had been given: "main (2)" is "DE (2)".
  const auto [name, number] = split_number(cell(row.cells, "point"));
  row.cells["point"] =
      trim(fmt::format("{} {}{}", name == default_point && !number.empty() ? "" : name, suffix, number));
}

/// Where the row says "sealed" for its interval, or a motor's capped end has no dose of its own, the row's grease and
/// interval are not for this bearing.
void leave_sealed_alone(TableRow& row, const RowJob& job, const Catalogue& catalogue) {
  if (!cell(row.cells, "quantity_g").empty() || !cell(row.cells, "strokes").empty() ||
      !cell(row.cells, "oil_l").empty())
    return;
  const auto bearing = cell(row.cells, "bearing");
  const bool is_capped_end = job.end != End::none && !bearing.empty() && catalogue.identify(bearing).sealed_for_life();
  const bool has_interval = !cell(row.cells, "interval_h").empty() || !cell(row.cells, "interval_days").empty();
  const bool says_so = (mentions(cell(row.cells, "interval_note"), Topic::for_life) && read_task(row.cells).plain) ||
                       (!has_interval && (mentions(cell(row.cells, "task"), Topic::for_life) ||
                                          mentions(cell(row.cells, "lubricant"), Topic::for_life)));
  if (is_side_job(job.job) || job.job == Job::oil || cell(row.cells, "lubrication").starts_with("oil") ||
      row.inferred_lubrication == "oil" || (!is_capped_end && !says_so))
    return;
  if (has_interval)
    row.note("bearing", bearing, "this end is capped and has no dose of its own, so the row's greasing is not for it");
  for (const char* column : {"interval_h", "interval_days", "interval_note", "lubricant", "task"}) {
    if (row.cells.contains(column)) row.cells[column] = "";
  }
  // The day that the other end was greased is not the day that this bearing was fitted.
  row.cells.erase("last_service");
  row.cells["lubrication"] = "sealed";
  row.inferred_lubrication.reset();
}

}  // namespace

TableRow row_of(const std::vector<const Statement*>& statements, std::size_t number) {
  TableRow row{number};
  for (const Statement* said : statements) {
    std::string& known = row.cells[said->column];
    if (!known.empty()) {
      if (!said->text.empty() && said->text != known) combine(row, *said, known);
    } else {
      known = said->text;
      if (known != said->typed && !said->typed.empty() && (!known.empty() || said->field->is(said->column)))
        row.retyped[said->column] = said->typed;
    }
  }
  // Words in place of an interval count only where there is none, and an interval ends them.
  if (!cell(row.cells, "interval_h").empty() || !cell(row.cells, "interval_days").empty()) {
    const bool is_stated = std::ranges::any_of(
        statements, [](const Statement* said) { return said->field != nullptr && said->field->is("interval_note"); });
    if (!is_stated) row.cells["interval_note"] = "";
  }
  return row;
}

void complete_job(TableRow& row, const RowJob& job, const std::vector<const Statement*>& statements,
                  std::string_view method, const TableOptions& options, TableLayout& layout) {
  const Knowledge& knowledge = options.knowledge;
  find_bearing(row, options);
  name_point(row, job);
  const auto kind = settle_lubricant(row, job, statements, method, knowledge, layout);
  leave_sealed_alone(row, job, knowledge.catalogue);
  if (is_side_job(job.job)) {
    constexpr auto titles = words("Top up", "Take oil sample", "Check", "Change filter");
    const bool checks_level = job.job == Job::check && kind == LubricantKind::oil;
    row.cells["task"] = checks_level
                            ? "Check level"
                            : titles[static_cast<std::size_t>(job.job) - static_cast<std::size_t>(Job::top_up)];
  } else {
    complete_task(row, kind);
  }
  // A note names the cell as the user sees it.
  for (Fault& note : row.notes) {
    const auto said = std::ranges::find_if(statements, [&](const Statement* each) {
      return each->field != nullptr && each->column == note.column && each->says_something();
    });
    if (note.heading.empty() && said != statements.end()) note.heading = (*said)->field->heading;
  }
}

void complete_lot(TableRow& row, const std::vector<const Statement*>& statements, const Knowledge& knowledge) {
  if (is_designation(cell(row.cells, "bearing"), knowledge.catalogue)) return;
  const bool is_lubricant = std::ranges::any_of(statements, [&](const Statement* said) {
    return kind_of_lubricant(said->text, knowledge) && !mentions(said->text, Topic::bearing);
  });
  for (const Statement* said : statements) {
    const bool is_name = said->column == "lot" || said->column == "bearing";
    if (!is_name && said->field->column != nullptr) continue;
    // The 6310 of a tin of grease is only its item number.
    if (is_lubricant && std::ranges::all_of(said->text, is_digit)) continue;
    const bool is_whole = is_name && is_designation(said->text, knowledge.catalogue);
    const auto found =
        is_whole ? std::optional<std::string_view>(said->text) : designation_within(said->text, knowledge.catalogue);
    if (!found) continue;
    row.cells["bearing"] = *found;
    row.notes = {
        {row.number, "bearing", said->text, "the designation in it was taken as the bearing", said->field->heading}};
    // An item's number may look like a bearing's by chance, so a description that names one outranks it.
    if (!std::ranges::all_of(said->text, is_digit)) return;
  }
}

}  // namespace zerk::tables
