#pragma once

#include "daemon/review/briefings.hpp"
#include "site.hpp"
#include "storage/records/look_ups.hpp"

namespace zerk::test {

struct OwnFile : Site {
  /// A line for each job, with those of its figures that it has.
  Words jobs_in(const std::string& csv, ImportKind kind = ImportKind::asset_register) {
    report = import(csv, {}, kind);
    INFO((report.errors.empty() ? "" : describe(report.errors.front())));
    REQUIRE(report.applied);
    notes.clear();
    for (const Fault& note : report.notes) notes += describe(note) + '\n';
    Words lines;
    state->read([&](const ReadTx& tx) {
      for (const SubjectId each : all_subjects(db)) {
        const auto subject = tx.points().subject(each);
        for (const Task& task : subject->tasks)
          lines.push_back(fmt::format("{}: {}", subject->name(), figures_of(task)));
      }
    });
    return lines;
  }

  static std::string figures_of(const Task& task) {
    const Point& row = task.row;
    Words parts{std::string(name_of(task.key.kind))};
    if (!row.bearing.empty()) parts.push_back(row.bearing);
    if (row.count > 1) parts.push_back(fmt::format("{} x", row.count));
    for (const auto& [figure, unit] : {std::pair(row.quantity_g, "g"),
                                       {row.strokes, "strokes"},
                                       {row.oil_l, "l"},
                                       {row.interval_h, "h"},
                                       {row.interval_days, "d"}}) {
      if (figure) parts.push_back(rounded(*figure, 1) + " " + unit);
    }
    if (!task.has_interval()) parts.emplace_back("no date");
    return join(parts, ", ");
  }

  Point point(std::string_view asset, std::string_view name = "main") {
    return state->read([&](const ReadTx& tx) { return tx.points().subject(id(asset, name))->row; });
  }
  std::string instructions(std::string_view asset) {
    return state->read([&](const ReadTx& tx) {
      const auto subject = tx.points().subject(id(asset));
      return briefing_for(tx, *subject, subject->tasks.front().key, now).instructions;
    });
  }

  ImportReport report;
  std::string notes;
};

}  // namespace zerk::test
