#pragma once
// What `plan` and `import` share: how a file is read, and what is said of it.

#include "connectors/tables/flags.hpp"
#include "daemon/cli/command.hpp"
#include "daemon/imports/import.hpp"

namespace zerk {

struct FileFlags {
  TableFlags table;
  TelemetryOptions telemetry;
  bool skip_bad_rows = false;
};

void add_file_flags(CLI::App& command, FileFlags& flags);
/// A long reading shows its progress on standard error.
ImportOptions import_options(const FileFlags& flags, const Zone& zone, Act act);
/// To standard error.
void print_faults_and_notes(const std::string& file, const ImportReport& report);
[[noreturn]] void fail_refused(const std::string& file, const ImportReport& report);

}  // namespace zerk
