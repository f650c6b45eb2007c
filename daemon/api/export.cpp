#include "daemon/api/export.hpp"

#include <cstring>
#include <fstream>

#include "daemon/api/cell_table.hpp"
#include "daemon/api/lists.hpp"
#include "daemon/edits/given_rows.hpp"
#include "scheduler/core/text.hpp"
#include "storage/history/summaries.hpp"
#include "storage/lists/reports.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/subjects.hpp"
#include "storage/records/voids.hpp"

namespace zerk {
namespace {

using RowSink = std::function<void(std::span<const TableValue>)>;

/// After a failure it writes no more.
class ExportFolder {
 public:
  explicit ExportFolder(std::filesystem::path folder) : folder_(std::move(folder)) {
    std::error_code failure;
    std::filesystem::create_directories(folder_, failure);
    if (failure) outcome = refuse("cannot make the folder {}: {}", quote(folder_.string()), failure.message());
  }

  void write(std::string_view name, std::vector<std::string> headings,
             const std::function<void(const RowSink&)>& rows) {
    if (!outcome) return;
    const auto path = folder_ / name;
    try {
      std::ofstream file;
      file.exceptions(std::ios::failbit | std::ios::badbit);
      file.open(path, std::ios::binary);
      const auto writer = TableWriter::open({.headings = std::move(headings)});
      rows([&](std::span<const TableValue> row) {
        writer->add(row);
        file << writer->take();
      });
      file << writer->finish().value();
      file.close();
    } catch (const std::ios::failure&) {
      outcome = refuse("cannot write {}: {}", quote(path.string()), std::strerror(errno));
    }
  }

  void write(std::string_view name, const CellTable& table) {
    write(name, table.headings(), [&](const RowSink& sink) { table.visit(sink); });
  }

  Result<void> outcome;

 private:
  std::filesystem::path folder_;
};

/// With what is left of each lot as its quantity.
CellTable stock_table(const Database& db) {
  return {stock_columns(), [&db](const auto& take) {
            for (const SubjectId id : all_lots(db)) {
              StoredSubject lot = load_subject(db, id).value();
              Cells& cells = lot.row.cells;
              const double left = parse_number(cell(cells, "quantity")).value_or(Lot().quantity) - lot.issued;
              if (lot.issued > 0) cells["quantity"] = rounded(left, 6);
              take(cells);
            }
          }};
}

void export_summaries(const Database& db, const RowSink& sink) {
  const auto mean = [](const Mean& of) { return of.hours > 0 ? TableValue(of.value) : TableValue(); };
  for (const SubjectId id : all_subjects(db)) {
    const auto days = summaries_of(db, id, {earliest, latest});
    if (days.empty()) continue;
    const StoredSubject subject = load_subject(db, id).value();
    const auto [asset, point] = row_key(subject.kind, subject.row.cells);
    for (const Summary& day : days) {
      sink(std::vector<TableValue>{asset, point, day.span.from, day.span.to, day.usage.run_h, day.usage.measured_h,
                                   day.usage.service, day.usage.fatigue, mean(day.speed_rpm), mean(day.temp_c),
                                   mean(day.load_kn), mean(day.vibration_mm_s), mean(day.humidity_pct)});
    }
  }
}

void export_voids(const Database& db, const RowSink& sink) {
  for (const SubjectId id : all_subjects(db)) {
    for (const StoredVoid& each : voids_of(db, id)) {
      const StoredSubject subject = load_subject(db, id).value();
      const auto [asset, point] = row_key(subject.kind, subject.row.cells);
      sink(std::vector<TableValue>{asset, point, std::string(name_of(each.readings.signal)), each.readings.from,
                                   each.readings.to, each.reason, each.by, each.at});
    }
  }
}

/// The asset, point, store and tag. Empty where what it was read from has been deleted.
std::optional<std::array<std::string, 4>> names_of_series(const Database& db, const SeriesKey& key) {
  if (key.origin == Origin::tag) return {{"", "", "", key.tag}};
  if (key.origin == Origin::point) {
    const auto point = load_subject(db, key.owner);
    if (!point) return std::nullopt;
    return {{std::string(point->asset_name()), std::string(point->point_name())}};
  }
  std::array<std::string, 4> names;
  const std::string& name = names[key.origin == Origin::asset ? 0 : 2] = name_of_entity(db, key.owner);
  return name.empty() ? std::nullopt : std::optional(names);
}

void export_readings(const Database& db, const RowSink& sink) {
  ReadingStore readings(db);
  for (auto next = readings.after(db, 0); next; next = readings.after(db, next->second->id())) {
    const SeriesKey& key = next->first;
    const auto names = names_of_series(db, key);
    if (!names) continue;
    const auto& [asset, point, store, tag] = *names;
    std::vector<TableValue> row{Time(), asset, point, store, tag, std::string(key.signal ? name_of(*key.signal) : ""),
                                {}};
    const Span extent = next->second->extent();
    // A week at a time, since one series may hold millions.
    for (Time from = extent.from; from <= extent.to;) {
      const Time to = from + 7 * one_day;
      for (const Sample& sample : readings.read(db, *next->second, {from, to})) {
        if (sample.time() < from || sample.time() >= to) continue;
        row.front() = sample.time();
        row.back() = sample.has_value() ? TableValue(sample.value()) : TableValue();
        sink(row);
      }
      from = to;
    }
  }
}

}  // namespace

Result<void> export_everything(const Database& db, const std::filesystem::path& folder) {
  const ListQuery everything{.now = wall_clock()};
  ExportFolder files(folder);
  files.write("register.csv", CellTable::of_points(db, everything));
  files.write("stock.csv", stock_table(db));
  const auto write_list = [&](std::string_view name, const StoredList& list) {
    files.write(name, headings_of(list.fields), [&](const RowSink& sink) {
      ListQuery query = everything;
      list.select(db, query, [&](const ListRow& row) { sink(table_row(row)); });
    });
  };
  write_list("schedule.csv", schedule_list);
  write_list("orders.csv", order_list);
  write_list("services.csv", service_list);
  write_list("audit.csv", event_list);
  write_list("alarms.csv", alarm_list);
  files.write("summaries.csv",
              {"asset", "point", "from", "to", "run_hours", "measured_hours", "used", "fatigue_used", "speed_rpm",
               "temp_c", "load_kn", "vibration_mm_s", "humidity_pct"},
              [&](const RowSink& sink) { export_summaries(db, sink); });
  files.write("readings.csv", {"ts", "asset", "point", "store", "tag", "signal", "value"},
              [&](const RowSink& sink) { export_readings(db, sink); });
  files.write("voids.csv", {"asset", "point", "signal", "from", "to", "reason", "by", "at"},
              [&](const RowSink& sink) { export_voids(db, sink); });
  return files.outcome;
}

}  // namespace zerk
