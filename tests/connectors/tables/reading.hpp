#pragma once

#include "connectors/tables/table.hpp"
#include "connectors/tables/telemetry.hpp"
#include "scheduler/core/text.hpp"
#include "tests/support/catch.hpp"

namespace zerk::test {

using Texts = std::vector<std::string>;

/// Unlike empty(), it shows the text when the check fails.
inline auto is_nothing() { return Catch::Matchers::Equals(std::string()); }

/// All that came of reading a table.
struct Outcome {
  TableLayout layout;
  std::vector<TableRow> rows;
  Texts readings;        ///< "asset M-1 temp_c 2026-01-01T00:00:00Z 70"
  std::string problems;  ///< The error, or every fault and rejection, a line each.
  std::string notes;

  Texts column(std::string_view name) const {
    Texts cells;
    cells.reserve(rows.size());
    for (const auto& row : rows) cells.emplace_back(row.cells.contains(name) ? cell(row.cells, name) : "(absent)");
    return cells;
  }

  std::vector<Cells> cells() const {
    std::vector<Cells> all;
    all.reserve(rows.size());
    const auto erases_words = [](const auto& entry) {
      return entry.first.starts_with(remarks_under) && entry.second.empty();
    };
    for (const auto& row : rows) std::erase_if(all.emplace_back(row.cells), erases_words);
    return all;
  }

  /// Without the empty cells.
  std::vector<Cells> filled() const {
    std::vector<Cells> all = cells();
    for (Cells& each : all) std::erase_if(each, [](const auto& entry) { return entry.second.empty(); });
    return all;
  }

  void add(const Faults& faults) {
    for (const auto& fault : faults) problems += describe(fault) + '\n';
  }

  void finish(const Result<TableLayout>& result) {
    if (!result) {
      problems += result.error().message;
      return;
    }
    layout = *result;
    add(layout.faults);
    notes.insert(0, join(layout.notes, "\n"));
  }
};

inline TableOptions with(const TableFlags& flags, std::string_view zone = "UTC") {
  return table_options(flags, Zone::named(zone).value()).value();
}

inline Outcome table_from(const TableSource& source, const TableOptions& options = {},
                          Columns columns = register_columns()) {
  Outcome outcome;
  outcome.finish(read_table(source, columns, options, [&](const TableRow& row) {
    outcome.rows.push_back(row);
    outcome.add(row.faults);
    for (const Fault& note : row.notes) outcome.notes += '\n' + describe(note);
  }));
  return outcome;
}

inline Outcome table(std::string_view bytes, const TableOptions& options = {}, Columns columns = register_columns()) {
  return table_from(TableSource::memory("plan.csv", bytes), options, columns);
}

inline Outcome history(std::string_view bytes, const TableOptions& options = {}, const TelemetryOptions& whose = {}) {
  struct Sink : ReadingSink {
    Outcome outcome;
    void take(const Reading& reading) override {
      outcome.readings.push_back(
          fmt::format("{} {}{}{} {} {}", name_of(reading.origin), reading.name,
                      reading.point.empty() ? "" : "/" + std::string(reading.point),
                      reading.origin == Origin::tag ? "" : " " + std::string(name_of(reading.signal)),
                      rfc3339(reading.time), reading.value ? fmt::format("{}", *reading.value) : "none"));
    }
    void reject(Rejection reason, std::string_view detail) override {
      outcome.problems += fmt::format("{}: {}\n", name_of(reason), detail);
    }
  } sink;
  sink.outcome.finish(read_telemetry(TableSource::memory("history.csv", bytes), options, whose, sink));
  return sink.outcome;
}

/// A register of one column besides the key, split at semicolons, with a row for each value.
inline Outcome one_column(std::string_view heading, const Texts& values, const TableOptions& options = {}) {
  std::string text = fmt::format("asset;{}\n", heading);
  for (const auto& value : values) text += fmt::format("M-1;{}\n", value);
  return table(text, options);
}

}  // namespace zerk::test
