#include "daemon/cli/file_flags.hpp"

#include <unistd.h>

#include "scheduler/core/text.hpp"

namespace zerk {

void add_file_flags(CLI::App& command, FileFlags& flags) {
  const auto text = [&](const char* name, std::string& value, const char* type, const char* help) {
    command.add_option(name, value, help)->type_name(type)->group("Reading the file");
  };
  command
      .add_option("--map", flags.table.map,
                  "Take a column from one of the file's own headings, or leave one unread with own=HEADER; repeatable")
      ->type_name("COLUMN=HEADER")
      ->allow_extra_args(false)
      ->group("Reading the file");
  command.add_flag("--skip-bad-rows", flags.skip_bad_rows, "Take the good rows of a file that has bad ones")
      ->group("Reading the file");
  text("--sheet", flags.table.sheet, "NAME", "The sheet of a workbook, by name or number");
  text("--date-order", flags.table.date_order, "dmy|mdy|ymd", "For dates that could be read both ways");
  text("--decimal", flags.table.decimal, "point|comma", "For numbers that could be read both ways");
  text("--encoding", flags.table.encoding, "NAME", "For a text file that is not Unicode or Windows-1252");
  text("--asset", flags.telemetry.asset, "NAME", "Whose telemetry it is, where no column says so");
  text("--point", flags.telemetry.point, "NAME", "The same for one point of that asset");
  text("--store", flags.telemetry.store, "NAME", "The same for a store");
}

ImportOptions import_options(const FileFlags& flags, const Zone& zone, Act act) {
  auto table = table_options(flags.table, zone);
  if (!table) throw CommandFailure(table.error().message, wrong_usage);
  const bool terminal = isatty(STDERR_FILENO) != 0;
  table->progress = [terminal, watch = Stopwatch()](TableProgress progress) mutable {
    if (watch.elapsed() < std::chrono::milliseconds(terminal ? 300 : 2000)) return;
    watch.restart();
    fmt::print(stderr, "{:3.0f} %, {} rows{}", progress.fraction * 100, progress.rows, terminal ? "\r" : "\n");
  };
  return {.act = std::move(act),
          .table = std::move(*table),
          .telemetry = flags.telemetry,
          .skip_bad_rows = flags.skip_bad_rows};
}

void print_faults_and_notes(const std::string& file, const ImportReport& report) {
  for (const Fault& note : report.notes) fmt::print(stderr, "{}: note: {}\n", printable(file), describe(note));
  for (const FaultGroup& cause : report.error_causes) {
    for (const Fault& fault : cause.in_brief()) fmt::print(stderr, "{}: {}\n", printable(file), describe(fault));
  }
}

void fail_refused(const std::string& file, const ImportReport& report) {
  const bool rows_alone = report.layout.faults.empty() && report.bad_rows > 0;
  throw CommandFailure(fmt::format("{} was refused, and nothing of it was taken{}", quote(file),
                                   rows_alone ? "; --skip-bad-rows takes the good rows" : ""));
}

}  // namespace zerk
