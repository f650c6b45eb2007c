#pragma once
// Loads a file, for the command line, MQTT and the web alike. A dry run does all the same work, and stores nothing.

#include "connectors/tables/telemetry.hpp"
#include "daemon/imports/row_editor.hpp"
#include "daemon/json/text.hpp"

namespace zerk {

enum class ImportKind : std::uint8_t { asset_register, stock, telemetry };
constexpr auto names_of(ImportKind) { return words("register", "stock", "telemetry"); }

Columns columns_of(ImportKind kind);

struct ImportOptions {
  Act act;
  TableOptions table;
  /// The register's one asset stands in where neither this nor the file names any.
  TelemetryOptions telemetry;
  bool dry_run = false;
  bool skip_bad_rows = false;
  /// What counts as the future, where that is later than now.
  Time horizon = earliest;
};

struct ImportReport {
  static constexpr std::size_t most_changes = 100;
  static constexpr std::size_t most_errors = 10'000;
  static constexpr std::size_t most_notes = 200;

  /// False for a dry run, and for a file that is refused.
  bool applied = false;
  bool refused = false;
  TableLayout layout;
  /// The first row's cells as typed, to show under each heading.
  Cells sample;
  /// Rows; for telemetry, readings. The first three leave out the bad ones, even where those refuse the file.
  std::size_t added = 0, changed = 0, unchanged = 0, bad_rows = 0;
  std::vector<RowChange> changes;
  Faults errors;
  Faults notes;

  std::size_t accepted() const { return refused ? 0 : added + changed + unchanged; }
  void add_error(Fault fault);
  void add_note(Fault note);
  /// Takes in what the reader says of the file as a whole, and decides whether it is refused.
  void conclude(TableLayout read, const ImportOptions& options);

 private:
  std::size_t errors_left_out_ = 0, notes_left_out_ = 0;
};

/// Inside a write. Telemetry needs a write of its own, since a refusal abandons it. The Error is for a file that cannot
/// be read at all.
Result<ImportReport> import_file(Plant& plant, ImportKind kind, const TableSource& source,
                                 const ImportOptions& options);
Result<ImportReport> import_telemetry(Plant& plant, const TableSource& source, const ImportOptions& options);

json::object import_json(const ImportReport& report, ImportKind kind);

}  // namespace zerk
