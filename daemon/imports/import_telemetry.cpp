#include "daemon/imports/import.hpp"
#include "daemon/plant/record_reading.hpp"
#include "daemon/plant/upkeep.hpp"
#include "daemon/work/review.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/intake_log.hpp"

namespace zerk {
namespace {

constexpr std::size_t most_uncompacted_in_import = 2'000'000;
constexpr std::size_t most_unmatched_tags_noted = 10'000;

class TelemetryImport final : public ReadingSink {
 public:
  TelemetryImport(Plant& plant, const ImportOptions& options)
      : plant_(plant), allowed_{earliest, std::max(options.act.now, options.horizon) + clock_tolerance} {}

  void take(const Reading& reading) override {
    const auto refusal = record_reading(plant_, reading, allowed_);
    if (!refusal) {
      ++report.added;
      oldest = std::min(oldest, reading.time);
      if (plant_.readings().uncompacted() > most_uncompacted_in_import) plant_.compact_all();
    } else if (!refusal->reason) {
      ++unmatched_readings_;
      if (unmatched_.size() < most_unmatched_tags_noted) unmatched_.emplace(reading.name);
    } else if (refusal->reason == Rejection::too_old) {
      ++too_old_;
    } else {
      ++report.bad_rows;
      report.add_error({reading.row, column_at_fault(reading, *refusal->reason), "", refusal->detail});
    }
  }

  void reject(Rejection /*reason*/, std::string_view detail) override {
    ++report.bad_rows;
    report.add_error({0, "", "", std::string(detail)});
  }

  void add_notes() {
    if (too_old_ > 0) {
      ++report.bad_rows;
      report.add_error(
          {.message = fmt::format("{} from days that are folded into summaries already, and can no longer change",
                                  counted(too_old_, "reading"))});
    }
    if (unmatched_.empty()) return;
    const std::string left_out =
        fmt::format("no row of the register names the tags of {}: {}", counted(unmatched_readings_, "reading"),
                    printable(join(unmatched_, ", "), 400));
    // A file of which nothing at all is used was not what the user meant.
    report.added + too_old_ == 0 ? report.add_error({.message = left_out}) : report.add_note({.message = left_out});
  }

  ImportReport report;
  Time oldest = latest;

 private:
  static std::string column_at_fault(const Reading& reading, Rejection reason) {
    if (reason == Rejection::future) return "ts";
    if (reason == Rejection::unknown_asset) return "asset";
    if (reason == Rejection::unknown_point) return "point";
    if (reason == Rejection::unknown_store) return "store";
    return std::string(reading.origin == Origin::tag ? "" : name_of(reading.signal));
  }

  Plant& plant_;
  Span allowed_;
  std::set<std::string> unmatched_;
  std::int64_t unmatched_readings_ = 0;
  std::int64_t too_old_ = 0;
};

}  // namespace

Result<ImportReport> import_telemetry(Plant& plant, const TableSource& source, const ImportOptions& options) {
  // What is on the agenda from before is no correction.
  while (const auto id = plant.agenda().next_read()) plant.agenda().mark_for_review(*id);
  TelemetryOptions whose = options.telemetry;
  whose.hold = plant.rules().hold;
  TelemetryImport readings(plant, options);
  auto layout = read_telemetry(source, options.table, whose, readings);
  const auto asset = whose.asset.empty() && whose.store.empty() ? only_asset(plant.db()) : std::nullopt;
  if (layout && !layout->faults.empty() && asset) {
    whose.asset = *asset;
    auto as_its_own = read_telemetry(source, options.table, whose, readings);
    if (as_its_own && as_its_own->faults.empty()) {
      layout = std::move(as_its_own);
      layout->notes.push_back(
          fmt::format("The file names no asset, so the register's only one, {}, was taken.", quote(*asset)));
    }
  }
  if (layout) {
    readings.add_notes();
    readings.report.conclude(std::move(*layout), options);
  }
  if (!readings.report.applied) plant.abandon();
  if (!layout) return pass_on(layout);

  if (readings.oldest < options.act.now - plant.rules().keep) put_off_roll_up(plant.db(), options.act.now);
  std::vector<SubjectId> fed;
  while (const auto id = plant.agenda().next_read()) fed.push_back(*id);
  if (readings.report.applied) review_corrected(plant, fed, options.act.now);
  return std::move(readings.report);
}

}  // namespace zerk
