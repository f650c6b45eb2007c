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
  for (const char* column : {"point", "description", "task"}) {
    const std::string text(cell(row.cells, column));
    const auto found = cell(row.cells, "bearing").empty() ? designation_within(text, catalogue) : std::nullopt;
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
  if (title.find(' ') != std::string::npos && alone == TaskKind::other && !read_title(title + " oil").plain) return;
  auto with_object = read_title(title + " " + point).kind;
  if (with_object != TaskKind::filter && kind)
    with_object = read_title(title + (kind == LubricantKind::oil ? " oil" : " grease")).kind;
  if (!with_object || with_object == alone || (alone == TaskKind::refill && with_object != TaskKind::top_up)) return;
  add_note(row, "task", title, fmt::format("by the rest of the row, it was read as {}", name_of(*with_object)));
  row.cells["task_kind"] = name_of(*with_object);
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
