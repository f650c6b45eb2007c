#pragma once
// Loads a file, for the command line, MQTT and the web alike. A dry run makes all the same checks, and stores nothing.

#include <memory>

#include "connectors/tables/common/options.hpp"
#include "connectors/tables/common/table_layout.hpp"
#include "connectors/tables/history/telemetry_columns.hpp"
#include "daemon/imports/fault_groups.hpp"
#include "daemon/json/text.hpp"
#include "daemon/state/act.hpp"
#include "daemon/state/clock.hpp"
#include "daemon/state/transactor.hpp"
#include "scheduler/programme/edit.hpp"
#include "storage/lists/gaps.hpp"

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
  EditFrom from;
  /// Where no page or message waits for the database, the whole file can go in one transaction, which is quicker.
  bool at_once = false;
};

struct ImportReport {
  static constexpr std::size_t most_changes = 100;
  static constexpr std::size_t most_errors = 10'000;

  /// False for a dry run, and for a file that is refused.
  bool applied = false;
  bool refused = false;
  TableLayout layout;
  /// Rows; for telemetry, readings. The first three leave out the bad ones, even where those refuse the file.
  std::size_t added = 0, changed = 0, unchanged = 0, bad_rows = 0;
  /// Rows that are kept although they give no way to a date.
  std::size_t undated = 0;
  /// Open orders that the changes withdraw.
  std::size_t withdrawn = 0;
  std::vector<RowChange> changes;
  /// One for each bad cell.
  Faults errors;
  /// Those about the whole file come first. Each of the others may stand for many rows.
  Faults notes;
  std::vector<FaultGroup> error_causes, note_causes;
  /// Of the whole site, once a register is stored.
  std::optional<GapCounts> gaps;
  /// The bad rows as CSV, where the options ask for typed rows.
  std::optional<std::string> left_out;

  std::size_t accepted() const { return refused ? 0 : added + changed + unchanged; }
  void add_error(Fault fault);
  void add_note(const Fault& note);
  /// Takes in what the reader says of the file as a whole, and decides whether it is refused.
  void conclude(const ImportOptions& options);

 private:
  std::string heading_over(std::string_view column) const;

  FaultGrouper errors_by_cause_, notes_by_cause_;
  std::size_t errors_left_out_ = 0;
};

/// A file that has been read. It is checked and stored in steps, each in a transaction of its own.
class Import {
 public:
  virtual ~Import() = default;
  /// Returns false once the report is complete. After a step has thrown, give the import up.
  virtual bool step(WriteTx& tx, const Deadline& deadline) = 0;

  ImportReport report;
};

/// Gives the options what the reader must know of the site.
void add_site_facts(const ReadTx& tx, ImportKind kind, TableOptions& options);

/// These touch no database, so any thread may call them. The Error is for a file that cannot be read at all.
Result<std::unique_ptr<Import>> read_rows_file(ImportKind kind, const TableSource& source,
                                               const ImportOptions& options);
Result<std::unique_ptr<Import>> read_telemetry_file(const TableSource& source, const ImportOptions& options,
                                                    const std::optional<std::string>& only_asset);

/// Reads the file on the caller's thread, and takes it through all its steps.
Result<ImportReport> import_file(Transactor& site, ImportKind kind, const TableSource& source, ImportOptions options);

json::object import_json(const ImportReport& report, ImportKind kind);

}  // namespace zerk
