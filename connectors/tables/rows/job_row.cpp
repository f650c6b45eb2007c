#include "connectors/tables/rows/job_row.hpp"

#include "connectors/tables/meaning/designation_text.hpp"
#include "connectors/tables/rows/lubricant_amount.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/methods/lubrication.hpp"
#include "scheduler/register/task_title.hpp"

namespace zerk::tables {
namespace {

void add_note(TableRow& row, std::string column, std::string_view value, std::string message) {
  row.notes.push_back({row.number, std::move(column), std::string(value), std::move(message)});
}

/// Two cells of one row give the same column.
void combine(TableRow& row, const Statement& said, std::string& known) {
  if (said.column == "point") {
    if (known.find(said.text) == std::string::npos) known.append(" ").append(said.text);
  } else if (said.column == "remarks") {
    add_remark_to(row, said.text);
  } else if (said.column.find("interval_") != std::string::npos && said.column != "interval_note") {
    add_note(row, said.column, said.typed, "the row has two intervals for one job, so the shorter was taken");
    if (parse_number(said.text) < parse_number(known)) known = said.text;
  }
}

/// "Motor bearings (6312 C3)" gives the bearing, and the point "Motor bearings".
void find_bearing(TableRow& row, const Catalogue& catalogue) {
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
    add_note(row, column, text, "the designation in it was taken as the bearing");
    row.cells["bearing"] = *found;
    const auto bracketed = text.find(fmt::format("({})", *found));
    if (std::string_view(column) == "point" && bracketed != std::string::npos && bracketed > 0)
      row.cells[column] = trim(std::string(text).erase(bracketed, found->size() + 2));
  }
}

void name_point(TableRow& row, const RowJob& job) {
  const std::string_view suffix = job.end == End::drive   ? "DE"
                                  : job.end == End::other ? "NDE"
                                  : job.needs_own_point   ? "oil"
                                                          : "";
  if (!suffix.empty()) row.cells["point"] = trim(fmt::format("{} {}", cell(row.cells, "point"), suffix));
}

void set_kind(TableRow& row, TaskKind kind) {
  add_note(row, "task", cell(row.cells, "task"),
           fmt::format("by the rest of the row, it was read as {}", name_of(kind)));
  row.cells["task_kind"] = name_of(kind);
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
      (!is_capped_end && !says_so))
    return;
  if (has_interval)
    add_note(row, "bearing", bearing,
             "this end is capped and has no dose of its own, so the row's greasing is not for it");
  for (const char* column : {"interval_h", "interval_days", "interval_note", "lubricant", "task"}) {
    if (row.cells.contains(column)) row.cells[column] = "";
  }
  // The day that the other end was greased is not the day that this bearing was fitted.
  row.cells.erase("last_service");
  row.cells["lubrication"] = "sealed";
}

/// A title of one verb, such as "Change", takes its object from the point or the lubricant. A row with no title may
/// have its task as its point: "Oil level".
void complete_title(TableRow& row, std::optional<LubricantKind> kind) {
  const std::string title(cell(row.cells, "task")), point(cell(row.cells, "point"));
  if (!cell(row.cells, "task_kind").empty()) return;
  if (title.empty()) {
    const TitleMeaning meaning = read_title(point);
    if (kind == LubricantKind::grease ||
        (!meaning.checks_level && meaning.kind != TaskKind::oil_sample && meaning.kind != TaskKind::top_up))
      return;
    add_note(row, "point", point, "it names a task, and was taken as one");
    row.cells["task"] = point;
    return;
  }
  const auto alone = read_title(title).kind;
  if (alone != TaskKind::other && alone != TaskKind::refill) return;
  // "Motor bearings, 20 g of EP2" names no work, and the dose shows what it is.
  const bool has_dose = !cell(row.cells, "quantity_g").empty() || !cell(row.cells, "strokes").empty();
  if (alone == TaskKind::other && kind == LubricantKind::grease && has_dose && !mentions(title, Topic::work))
    return set_kind(row, TaskKind::grease);
  // So do "Change compressor fluid" and a code of the plant's own, beside a volume of oil and a long interval.
  constexpr double a_quarter_days = 90;
  const bool is_rare = parse_number(cell(row.cells, "interval_days")).value_or(a_quarter_days) >= a_quarter_days &&
                       parse_number(cell(row.cells, "interval_h")).value_or(a_quarter_days * 8) >= a_quarter_days * 8;
  const bool may_change_oil =
      !mentions(title, Topic::work) ||
      read_title(title.substr(0, title.find_first_of(" ,")) + " oil").kind == TaskKind::oil_change;
  if (alone == TaskKind::other && !cell(row.cells, "oil_l").empty() && is_rare && may_change_oil)
    return set_kind(row, TaskKind::oil_change);
  if (alone == TaskKind::other && mentions(title, Topic::work) && read_title(point).kind == TaskKind::filter)
    return set_kind(row, TaskKind::filter);
  if (title.find(' ') != std::string::npos && alone == TaskKind::other && !read_title(title + " oil").plain) return;
  const auto with_object = kind ? read_title(title + (kind == LubricantKind::oil ? " oil" : " grease")).kind : alone;
  if (!with_object || with_object == alone || (alone == TaskKind::refill && with_object != TaskKind::top_up)) return;
  set_kind(row, *with_object);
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
                  std::string_view method, const Knowledge& knowledge, TableLayout& layout) {
  find_bearing(row, knowledge.catalogue);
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
    complete_title(row, kind);
  }
  // Words that a later file no longer has must go.
  if (std::ranges::any_of(statements, [](const Statement* said) {
        return said->field != nullptr && (said->field->use == Use::amount || said->field->is_interval());
      }))
    row.cells.emplace("remarks", "");
}

void complete_lot(TableRow& row, const std::vector<const Statement*>& statements, const Knowledge& knowledge) {
  if (is_designation(cell(row.cells, "bearing"), knowledge.catalogue)) return;
  for (const Statement* said : statements) {
    const bool is_name = said->column == "lot" || said->column == "bearing";
    if (!is_name && said->field->column != nullptr) continue;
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
