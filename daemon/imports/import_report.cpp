#include "daemon/imports/import.hpp"
#include "daemon/json/records.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

json::object row_change_json(const RowChange& change) {
  const auto cell_json = [](const CellChange& each) {
    return json::object{{"column", each.column}, {"before", each.before}, {"after", each.after}};
  };
  return {{"row", change.row},
          {"asset", change.asset},
          {"point", change.point},
          {"change", change.kind == RowChange::Kind::added ? "added" : "changed"},
          {"cells", json_list(change.cells, cell_json)},
          {"title", change.title},
          {"from", json_time(change.from)}};
}

}  // namespace

Columns columns_of(ImportKind kind) {
  if (kind == ImportKind::telemetry) return telemetry_columns();
  return kind == ImportKind::stock ? stock_columns() : register_columns();
}

void ImportReport::add_error(Fault fault) {
  if (errors.size() < most_errors) {
    errors.push_back(std::move(fault));
  } else {
    ++errors_left_out_;
  }
}

void ImportReport::add_note(Fault note) {
  if (notes.size() < most_notes) {
    notes.push_back(std::move(note));
  } else {
    ++notes_left_out_;
  }
}

void ImportReport::conclude(const ImportOptions& options) {
  // The rows of one point are checked together, wherever they stand in the file.
  for (Faults* faults : {&errors, &notes})
    std::ranges::stable_sort(*faults, {}, [](const Fault& fault) { return fault.row == 0 ? SIZE_MAX : fault.row; });
  std::ranges::stable_sort(changes, {}, &RowChange::row);
  errors.insert(errors.begin(), layout.faults.begin(), layout.faults.end());
  Faults of_file;
  for (const std::string& note : layout.notes) of_file.push_back({.message = note});
  notes.insert(notes.begin(), of_file.begin(), of_file.end());
  if (errors_left_out_ > 0) errors.push_back({.message = fmt::format("and {} more faults", errors_left_out_)});
  if (notes_left_out_ > 0) notes.push_back({.message = fmt::format("and {} more notes", notes_left_out_)});
  refused = !layout.faults.empty() || (!errors.empty() && !options.skip_bad_rows);
  applied = !refused && !options.dry_run;
}

json::object import_json(const ImportReport& report, ImportKind kind) {
  const auto heading_json = [&](const Heading& heading) {
    return json::object{{"heading", heading.text},
                        {"column", heading.column.empty() ? json::value() : json::value(heading.column)},
                        {"sample", cell(report.sample, heading.column.empty() ? heading.text : heading.column)}};
  };
  return {{"accepted", report.accepted()},
          {"errors", json_list(report.errors, fault_json)},
          {"applied", report.applied},
          {"added", report.added},
          {"changed", report.changed},
          {"unchanged", report.unchanged},
          {"bad_rows", report.bad_rows},
          {"undated", report.undated},
          {"withdrawn", report.withdrawn},
          {"notes", json_list(report.notes, fault_json)},
          {"changes", json_list(report.changes, row_change_json)},
          {"sheets", json_list(report.layout.sheets)},
          {"headings", json_list(report.layout.headings, heading_json)},
          {"columns", json_list(columns_of(kind), [](const Column& column) { return column.name; })}};
}

}  // namespace zerk
