#include "connectors/tables/telemetry.hpp"
#include "daemon/imports/import.hpp"
#include "daemon/imports/reading_spool.hpp"
#include "daemon/readings/recorder.hpp"
#include "daemon/readings/roll_up.hpp"
#include "daemon/review/review.hpp"
#include "scheduler/condition/signal_text.hpp"

namespace zerk {
namespace {

constexpr std::size_t most_uncompacted_in_import = 2'000'000;
constexpr std::size_t most_unmatched_tags_noted = 10'000;
constexpr int readings_at_a_time = 4096;

std::string column_at_fault(const Reading& reading, Rejection reason) {
  if (reason == Rejection::future) return "ts";
  if (reason == Rejection::unknown_asset) return "asset";
  if (reason == Rejection::unknown_point) return "point";
  if (reason == Rejection::unknown_store) return "store";
  return std::string(reading.origin == Origin::tag ? "" : name_of(reading.signal));
}

/// Every reading is checked before any is stored, so a refused file changes nothing. One that is cut short by a kill
/// can simply be imported again.
class TelemetryImport final : public Import, public ReadingSink {
 public:
  explicit TelemetryImport(ImportOptions options)
      : options_(std::move(options)),
        allowed_{earliest, std::max(options_.act.now, options_.horizon) + clock_tolerance} {}

  void take(const Reading& reading) override { spool.add(reading); }
  void reject(Rejection /*reason*/, std::string_view detail) override {
    ++report.bad_rows;
    report.add_error({0, "", "", std::string(detail)});
  }

  bool step(WriteTx& tx, const Deadline& deadline) override {
    Recorder recorder(tx);
    do {
      switch (stage_) {
        case Stage::checking: check_some(tx, recorder); break;
        case Stage::recording: record_some(tx, recorder); break;
        case Stage::compacting: compact_some(tx); break;
        default: review_next(tx);
      }
    } while (stage_ != Stage::done && !deadline.passed());
    queue_reviews(tx, recorder);
    return stage_ != Stage::done;
  }

  ReadingSpool spool;

 private:
  enum class Stage { checking, recording, compacting, reviewing, done };

  void check_some(WriteTx& tx, Recorder& recorder) {
    for (int i = 0; i < readings_at_a_time; ++i) {
      const auto reading = spool.next();
      if (!reading) return conclude(tx);
      const auto refusal = recorder.check(*reading, allowed_);
      count(*reading, refusal);
      if (const auto stored = refusal ? std::nullopt : recorder.stored_instead(*reading))
        count_loser(tx, *reading, *stored);
    }
  }

  void count_loser(WriteTx& tx, const Reading& reading, double stored) {
    if (losers_++ > 0) return;
    const auto signal = tx.routes().of(reading).signal;
    const auto text = [&](double value) {
      return signal && tx.rules().knowledge.units == Units::us ? reading_text(*signal, value, Units::us)
                                                               : rounded(value, 2);
    };
    first_loser_ =
        fmt::format("{} has {}, but {} is stored", describe_row(reading.row), text(*reading.value), text(stored));
  }

  void count(const Reading& reading, const std::optional<NotRecorded>& refusal) {
    if (!refusal) {
      ++report.added;
      oldest_ = std::min(oldest_, reading.time);
    } else if (!refusal->reason) {
      ++unmatched_readings_;
      if (unmatched_.size() < most_unmatched_tags_noted) unmatched_.emplace(reading.name);
    } else if (refusal->reason == Rejection::too_old) {
      ++too_old_;
    } else {
      ++report.bad_rows;
      // A row's wrong name is one fault, however many readings the row has.
      std::pair fault(reading.row, refusal->detail);
      if (std::exchange(last_fault_, fault) == fault) return;
      report.add_error({reading.row, column_at_fault(reading, *refusal->reason), "", refusal->detail});
    }
  }

  void conclude(WriteTx& tx) {
    if (too_old_ > 0) {
      ++report.bad_rows;
      report.add_error(
          {.message = fmt::format("{} from days that are rolled up into summaries already, and can no longer change",
                                  counted(too_old_, "reading"))});
    }
    if (!unmatched_.empty()) {
      const std::string left_out =
          fmt::format("no row of the register names the tags of {}: {}", counted(unmatched_readings_, "reading"),
                      printable(join(unmatched_, ", "), 400));
      // A file of which nothing at all is used was not what the user meant.
      report.added + too_old_ == 0 ? report.add_error({.message = left_out}) : report.add_note({.message = left_out});
    }
    if (losers_ > 0) {
      report.add_note(
          {.message = fmt::format("{} will not count: a larger value is stored for the same time, and the larger "
                                  "stands ({}). If the stored ones are false, set them aside with zerk void",
                                  counted(losers_, "reading"), first_loser_)});
    }
    report.conclude(options_);
    spool.rewind();
    stage_ = report.applied ? Stage::recording : Stage::done;
    if (report.applied && oldest_ < options_.act.now - tx.rules().keep) put_off_roll_up(tx.db(), options_.act.now);
  }

  void record_some(WriteTx& tx, Recorder& recorder) {
    ReadingStore& readings = tx.readings();
    if (readings.compacting() || readings.uncompacted() > most_uncompacted_in_import)
      return void(readings.compact_some(tx.db()));
    for (int i = 0; i < readings_at_a_time; ++i) {
      const auto reading = spool.next();
      if (!reading) {
        queue_reviews(tx, recorder);
        stage_ = Stage::compacting;
        return;
      }
      recorder.record(*reading, allowed_);
    }
  }

  void queue_reviews(WriteTx& tx, Recorder& recorder) {
    for (const SubjectId id : recorder.flush(options_.act.now)) {
      tx.changed(id, Change::correction);
      fed_.insert(id);
    }
  }

  void compact_some(WriteTx& tx) {
    if (!tx.readings().compact_some(tx.db())) stage_ = Stage::reviewing;
  }

  void review_next(WriteTx& tx) {
    if (fed_.empty()) {
      stage_ = Stage::done;
    } else {
      review_if_queued(tx, fed_.extract(fed_.begin()).value(), options_.act.now);
    }
  }

  ImportOptions options_;
  Span allowed_;
  Stage stage_ = Stage::checking;
  Time oldest_ = latest;
  std::set<std::string> unmatched_;
  std::int64_t unmatched_readings_ = 0;
  std::int64_t too_old_ = 0;
  std::int64_t losers_ = 0;
  std::string first_loser_;
  std::pair<std::size_t, std::string> last_fault_;
  std::set<SubjectId> fed_;
};

}  // namespace

Result<std::unique_ptr<Import>> read_telemetry_file(const TableSource& source, const ImportOptions& options,
                                                    const std::optional<std::string>& only_asset) {
  auto import = std::make_unique<TelemetryImport>(options);
  TelemetryOptions whose = options.telemetry;
  auto layout = read_telemetry(source, options.table, whose, *import);
  if (layout && !layout->faults.empty() && only_asset && whose.asset.empty() && whose.store.empty()) {
    whose.asset = *only_asset;
    auto as_its_own = read_telemetry(source, options.table, whose, *import);
    if (as_its_own && as_its_own->faults.empty()) {
      layout = std::move(as_its_own);
      layout->notes.push_back(
          fmt::format("The file names no asset, so the register's only one, {}, was taken.", quote(*only_asset)));
    }
  }
  if (!layout) return pass_on(layout);
  import->report.layout = std::move(*layout);
  import->spool.rewind();
  return import;
}

}  // namespace zerk
