#include "daemon/imports/import.hpp"
#include "daemon/json/records.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

json::object row_change_json(const RowChange& change) {
  const auto cell_json = [](const CellChange& each) {
    return json::object{{"column", each.column}, {"before", each.before}, {"after", each.after}};
  };
  return {{"row", row_in_sheet(change.row)},
          {"asset", change.asset},
          {"point", change.point},
          {"change", change.kind == RowChange::Kind::added ? "added" : "changed"},
          {"cells", json_list(change.cells, cell_json)},
          {"title", change.title},
          {"from", json_time(change.from)}};
}

std::string sheet_name(const TableLayout& layout, std::size_t row) {
  return sheet_of_row(row) > 0 ? layout.sheets.at(sheet_of_row(row) - 1) : "";
}

json::object cause_json(const FaultGroup& cause, std::string_view level, const TableLayout& layout) {
  const auto value_json = [&](const FaultGroup::Value& value) {
    return json::object{{"heading", value.heading},
                        {"value", value.text},
                        {"count", value.count},
                        {"row", row_in_sheet(value.first_row)},
                        {"sheet", sheet_name(layout, value.first_row)}};
  };
  const Fault& first = cause.first_few.front();
  return {{"level", level},
          {"column", first.column},
          {"message", cause.rows.empty() ? describe({first.row, "", first.value, cause.in_brief().front().message})
                                         : first.message},
          {"count", cause.rows.size()},
          {"rows", cause.rows_in_words()},
          {"values", json_list(cause.values, value_json)}};
}

}  // namespace

Columns columns_of(ImportKind kind) {
  if (kind == ImportKind::telemetry) return telemetry_columns();
  return kind == ImportKind::stock ? stock_columns() : register_columns();
}

std::string ImportReport::heading_over(std::string_view column) const {
  // One heading may give running hours in one row and days in the next, or grams and litres.
  const auto family = [](std::string_view name) {
    return name == "interval_days" ? "interval_h" : name == "oil_l" || name == "strokes" ? "quantity_g" : name;
  };
  for (const bool exactly : {true, false}) {
    const auto fits = [&](const Heading& each) {
      return exactly ? each.column == column : family(each.column) == family(column);
    };
    if (!column.empty() && std::ranges::count_if(layout.headings, fits) == 1)
      return std::ranges::find_if(layout.headings, fits)->text;
  }
  return "";
}

void ImportReport::add_error(Fault fault) {
  if (fault.heading.empty()) fault.heading = heading_over(fault.column);
  errors_by_cause_.add(fault);
  if (errors.size() < most_errors) {
    errors.push_back(std::move(fault));
  } else {
    ++errors_left_out_;
  }
}

void ImportReport::add_note(const Fault& note) { notes_by_cause_.add(note); }

void ImportReport::conclude(const ImportOptions& options) {
  // The rows of one point are checked together, wherever they stand in the file.
  std::ranges::stable_sort(errors, {}, [](const Fault& fault) { return fault.row == 0 ? SIZE_MAX : fault.row; });
  std::ranges::stable_sort(changes, {}, &RowChange::row);
  errors.insert(errors.begin(), layout.faults.begin(), layout.faults.end());
  if (errors_left_out_ > 0) errors.push_back({.message = fmt::format("and {} more faults", errors_left_out_)});
  for (const Fault& fault : layout.faults) error_causes.push_back({{fault}});
  std::ranges::move(errors_by_cause_.take(), back_inserter(error_causes));

  for (const std::string& note : layout.notes) note_causes.push_back({{{.message = note}}});
  if (undated > 0 && !layout.interval_advice.empty()) {
    const std::string rows = undated == 1 ? "1 row has" : fmt::format("{} rows have", undated);
    note_causes.push_back({{{.message = fmt::format("{} no interval. {}.", rows, layout.interval_advice)}}});
  }
  std::ranges::move(notes_by_cause_.take(), back_inserter(note_causes));
  for (const FaultGroup& cause : note_causes) std::ranges::move(cause.in_brief(), back_inserter(notes));
  refused = !layout.faults.empty() || (!errors.empty() && !options.skip_bad_rows);
  applied = !refused && !options.dry_run;
}

json::object import_json(const ImportReport& report, ImportKind kind) {
  const auto heading_json = [](const Heading& heading) {
    return json::object{{"heading", heading.text},
                        {"column", heading.column.empty() ? json::value() : json::value(heading.column)},
                        {"sample", heading.sample},
                        {"read_by", name_of(heading.read_by)},
                        {"reading", heading.reading}};
  };
  const auto offered_json = [](const Column& column) {
    const auto [label, example] = label_of(column.name);
    return json::object{{"name", column.name}, {"label", label}, {"example", example}};
  };
  const auto placed_json = [&](const Fault& fault) {
    json::object object = fault_json(fault);
    if (sheet_of_row(fault.row) > 0) object["sheet"] = sheet_name(report.layout, fault.row);
    return object;
  };
  json::array causes;
  for (const FaultGroup& cause : report.error_causes) causes.push_back(cause_json(cause, "fault", report.layout));
  for (const FaultGroup& cause : report.note_causes) causes.push_back(cause_json(cause, "note", report.layout));
  json::object result{{"accepted", report.accepted()},
                      {"errors", json_list(report.errors, placed_json)},
                      {"applied", report.applied},
                      {"added", report.added},
                      {"changed", report.changed},
                      {"unchanged", report.unchanged},
                      {"bad_rows", report.bad_rows},
                      {"undated", report.undated},
                      {"withdrawn", report.withdrawn},
                      {"notes", json_list(report.notes, placed_json)},
                      {"changes", json_list(report.changes, row_change_json)},
                      {"sheets", json_list(report.layout.sheets)},
                      {"headings", json_list(report.layout.headings, heading_json)},
                      {"columns", json_list(columns_of(kind), [](const Column& column) { return column.name; })},
                      {"offered", json_list(columns_of(kind), offered_json)},
                      {"causes", std::move(causes)}};
  if (report.gaps) result["gaps"] = gaps_json(*report.gaps);
  if (report.left_out) result["left_out"] = *report.left_out;
  return result;
}

}  // namespace zerk
