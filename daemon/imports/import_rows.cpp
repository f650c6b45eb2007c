#include <unordered_map>

#include "daemon/imports/import.hpp"
#include "daemon/imports/relay.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// A row with all that can be known of it without the database.
struct ReadRow {
  TableRow row;
  Faults faults;
  /// An earlier row whose name differs only in case.
  std::optional<std::size_t> alike;
  std::optional<Subject> as_new;
};

/// read() and store() may run at the same time, so each keeps to its own members.
class RowImport {
 public:
  RowImport(Plant& plant, SubjectKind kind, const ImportOptions& options)
      : editor(plant, options.act, std::max(options.act.now, options.horizon)), plant_(plant), kind_(kind) {}

  ReadRow read(const TableRow& row) {
    ReadRow result{row};
    result.faults = faults_before_storing(row, result.alike);
    if (result.faults.empty()) result.as_new = editor.as_new_row(kind_, row.cells);
    return result;
  }

  void store(ReadRow& next) {
    auto& [row, faults, alike, as_new] = next;
    if (!std::exchange(sampled_, true)) {
      for (const auto& entry : row.cells) report.sample[entry.first] = row.typed(entry.first);
    }
    if (alike) {
      report.add_note(
          {row.number, "", "",
           fmt::format("its name differs from row {}'s only in upper and lower case; both are kept", *alike)});
    }
    if (as_new) {
      auto change = editor.put(kind_, row.cells, &*as_new);
      if (change) return count(std::move(*change), row.number);
      faults = std::move(change.error());
    }
    ++report.bad_rows;
    for (Fault& fault : faults) {
      fault.row = row.number;
      if (const auto typed = row.typed(fault.column); !typed.empty()) fault.value = typed;
      report.add_error(std::move(fault));
    }
  }

  RowEditor editor;
  ImportReport report;

 private:
  Faults faults_before_storing(const TableRow& row, std::optional<std::size_t>& alike_row) {
    Faults faults = row.faults;
    const auto [name, point] = row_key(kind_, row.cells);
    const auto [first, fresh] = first_rows_.emplace(name + '\n' + point, row.number);
    if (!fresh && !name.empty()) {
      const bool lot = kind_ == SubjectKind::lot;
      faults.push_back({0, lot ? "lot" : "asset", name,
                        fmt::format("{} is in row {} already",
                                    lot ? "this lot" : "this asset with the point " + quote(point), first->second)});
    }
    const auto [alike, unique] = first_alike_.emplace(lower(first->first), row.number);
    if (fresh && !unique) alike_row = alike->second;
    if (faults.empty()) return faults;
    // The row is lost anyway, but its other cells' faults should be named in the same run.
    for (Fault& other : interpret({0, kind_, row.cells}, plant_.rules().knowledge).faults) {
      const bool named = std::ranges::count(faults, other.column, &Fault::column) > 0;
      if (!named && !other.value.empty()) faults.push_back(std::move(other));
    }
    return faults;
  }

  void count(RowChange change, std::size_t row) {
    if (change.kind == RowChange::Kind::unchanged) {
      ++report.unchanged;
      return;
    }
    ++(change.kind == RowChange::Kind::added ? report.added : report.changed);
    for (std::string& warning : change.warnings) report.add_note({row, "", "", std::move(warning)});
    change.row = row;
    if (report.changes.size() < ImportReport::most_changes) report.changes.push_back(std::move(change));
  }

  Plant& plant_;
  SubjectKind kind_;
  std::unordered_map<std::string, std::size_t> first_rows_, first_alike_;
  bool sampled_ = false;
};

}  // namespace

Result<ImportReport> import_file(Plant& plant, ImportKind kind, const TableSource& source,
                                 const ImportOptions& options) {
  if (kind == ImportKind::telemetry) return import_telemetry(plant, source, options);
  const bool stock = kind == ImportKind::stock;
  RowImport rows(plant, stock ? SubjectKind::lot : SubjectKind::point, options);
  Transaction trial(plant.db(), Transaction::Kind::nested);
  Relay<ReadRow> relay([&](ReadRow& row) { rows.store(row); });
  auto layout =
      read_table(source, columns_of(kind), options.table, [&](const TableRow& row) { relay.add(rows.read(row)); });
  relay.finish();
  if (!layout) return pass_on(layout);
  rows.report.conclude(std::move(*layout), options);
  if (rows.report.applied) {
    trial.commit();
    rows.editor.finish();
  }
  return std::move(rows.report);
}

}  // namespace zerk
