#include "daemon/api/export.hpp"

#include "daemon/api/export_folder.hpp"
#include "daemon/api/export_rows.hpp"
#include "daemon/api/lists.hpp"
#include "daemon/edits/given_rows.hpp"
#include "scheduler/core/text.hpp"
#include "storage/history/summaries.hpp"
#include "storage/lists/reports.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/meta.hpp"
#include "storage/records/subjects.hpp"
#include "storage/records/voids.hpp"

namespace zerk {
namespace {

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

/// The stretches that are set aside for some subject that the series feeds.
std::vector<Voided> voids_on(const Database& db, const ReadingRoute& route) {
  std::vector<Voided> voids;
  for (const SubjectId id : route.subjects) {
    for (const StoredVoid& each : voids_of(db, id)) voids.push_back(each.readings);
  }
  return voids;
}

void export_series(const ReadTx& tx, const SeriesKey& key, Series& series, const RowSink& sink) {
  const auto names = names_of_series(tx.db(), key);
  const ReadingRoute route = look_up_route(tx.db(), key);
  // An import would refuse the readings of an asset or a store that the other files do not name.
  if (!names || (route.subjects.empty() && key.origin != Origin::tag)) return;
  const Time until = key.origin == Origin::tag ? latest : route.until;
  const auto voids = voids_on(tx.db(), route);
  const auto& [asset, point, store, tag] = *names;
  const std::string signal(key.signal ? name_of(*key.signal) : "");
  // A week at a time, since one series may hold millions.
  for (Time from = series.extent().from; from <= series.newest().time(); from += 7 * one_day) {
    const Span week = Span{from, from + 7 * one_day}.overlap({earliest, until});
    for (const Sample& sample : tx.readings().read(tx.db(), series, {from, from + 7 * one_day})) {
      if (sample.time() < week.from || sample.time() >= week.to) continue;
      const auto is_voided = [&](const Voided& each) {
        return each.holds(route.signal.value_or(Signal::running), sample.time());
      };
      const bool good = sample.has_value() && std::ranges::none_of(voids, is_voided);
      const auto if_valued = [&](double number) { return sample.has_value() ? TableValue(number) : TableValue(); };
      sink(std::array<TableValue, 9>{sample.time(), asset, point, store, tag, signal, if_valued(sample.value()),
                                     std::string(good ? "good" : "bad"),
                                     if_valued(static_cast<double>(sample.hold().count()))});
    }
  }
}

void export_readings(const ReadTx& tx, const RowSink& sink) {
  ReadingStore& readings = tx.readings();
  for (auto next = readings.after(tx.db(), 0); next; next = readings.after(tx.db(), next->second->id()))
    export_series(tx, next->first, *next->second, sink);
}

std::vector<std::string> notes_on_export(const ReadTx& tx) {
  std::vector<std::string> notes;
  if (!tx.rules().entered.lubricants.empty())
    notes.emplace_back(
        "lubricants.toml has the lubricants that were entered in the app. Add it to a new site's settings file.");
  if (!tx.rules().entered.settings.empty())
    notes.emplace_back(
        "settings.toml has the settings that were entered in the app. Begin a new site's settings file with it.");
  const Time rolled_up = meta_time(tx.db(), "rolled_up_until");
  if (rolled_up == earliest) return notes;
  notes.push_back(fmt::format(
      "Readings from before {} are kept only as the daily sums in summaries.csv, which cannot be imported. "
      "A new database would count the register's usual duty for those days. To move a site, use zerk backup.",
      tx.rules().zone.date_time(rolled_up)));
  return notes;
}

}  // namespace

Result<std::vector<std::string>> export_everything(const ReadTx& tx, const std::filesystem::path& folder) {
  const Database& db = tx.db();
  const Time now = wall_clock();
  const auto rows = [&](std::string name, SubjectKind kind) {
    const CellTable table = rows_for_export(tx, kind, now);
    return ExportTable{std::move(name), table.headings(), [table](const RowSink& sink) { table.visit(sink); }};
  };
  const auto list = [&](std::string name, const StoredList& stored) {
    return ExportTable{std::move(name), headings_of(stored.fields), [&](const RowSink& sink) {
                         ListQuery everything{.now = now};
                         stored.select(db, everything, [&](const ListRow& row) { sink(table_row(row)); });
                       }};
  };
  std::vector<ExportTable> tables{rows("register.csv", SubjectKind::point),
                                  rows("stock.csv", SubjectKind::lot),
                                  list("schedule.csv", schedule_list),
                                  list("orders.csv", order_list),
                                  list("services.csv", service_list),
                                  list("audit.csv", event_list),
                                  list("alarms.csv", alarm_list),
                                  {"summaries.csv",
                                   {"asset", "point", "from", "to", "run_hours", "measured_hours", "used",
                                    "fatigue_used", "speed_rpm", "temp_c", "load_kn", "vibration_mm_s", "humidity_pct"},
                                   [&](const RowSink& sink) { export_summaries(db, sink); }},
                                  {"readings.csv",
                                   {"ts", "asset", "point", "store", "tag", "signal", "value", "quality", "hold_s"},
                                   [&](const RowSink& sink) { export_readings(tx, sink); }},
                                  {"voids.csv",
                                   {"asset", "point", "signal", "from", "to", "reason", "by", "at"},
                                   [&](const RowSink& sink) { export_voids(db, sink); }}};
  if (const std::string& entered = tx.rules().entered.lubricants; !entered.empty())
    tables.push_back({.name = "lubricants.toml", .text = entered});
  if (const std::string& entered = tx.rules().entered.settings; !entered.empty())
    tables.push_back({.name = "settings.toml", .text = entered});
  return write_export(folder, tables).map([&] { return notes_on_export(tx); });
}

}  // namespace zerk
