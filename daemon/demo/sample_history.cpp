#include "daemon/demo/sample_history.hpp"

#include "config/sample_plant.hpp"
#include "connectors/tables/table.hpp"
#include "daemon/edits/given_rows.hpp"
#include "daemon/edits/storing.hpp"
#include "daemon/readings/recorder.hpp"
#include "daemon/review/review.hpp"
#include "daemon/work/task_names.hpp"
#include "daemon/work/work_done.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/meta.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/outbox.hpp"

namespace zerk {
namespace {

using namespace std::chrono_literals;

constexpr Duration sample_past = 28 * one_day;
constexpr Duration between_readings = 30min;
/// The crew has left what fell due in the last days, so that there is work to see.
constexpr Duration crew_behind = 3 * one_day;

struct SampleRow {
  Cells cells;
  Cells simulated;

  std::optional<double> number(std::string_view column) const { return parse_number(cell(simulated, column)); }
};

Result<std::vector<SampleRow>> sample_rows(std::string_view csv, Columns columns) {
  std::vector<SampleRow> rows;
  const auto read = read_table(TableSource::memory("the sample plant", csv), columns, {}, [&](const TableRow& row) {
    SampleRow& split = rows.emplace_back();
    Cells cells = row.cells;
    Faults faults = row.faults;
    take_interval_words(cells, faults);
    for (const auto& [column, text] : cells)
      (column.starts_with("sim_") ? split.simulated : split.cells)[column] = text;
  });
  if (!read) return pass_on(read);
  return rows;
}

std::string whole_minutes(Time time) { return rfc3339(std::chrono::floor<std::chrono::minutes>(time)); }

void date_point(SampleRow& row, const Task& task, const SiteRules& rules, Time now) {
  const double cycle_h = task.usual_cycle_h();
  if (const auto years = row.number("sim_age_years"))
    row.cells["installed"] = whole_minutes(now - from_hours(*years * hours_per_year));
  if (cell(row.simulated, "sim_used") == "next") {
    const Duration lead = lead_time({.cycle_h = cycle_h}, std::nullopt, rules.orders);
    row.cells["last_service"] = rfc3339(now + 6s + lead - from_hours(cycle_h));
  } else if (const auto used = row.number("sim_used")) {
    // One that is due again and again starts whole intervals earlier, and the crew keeps up with it.
    const double earlier = std::max(0.0, std::ceil(in_hours(sample_past) / cycle_h - *used));
    row.cells["last_service"] = whole_minutes(now - from_hours((*used + earlier) * cycle_h));
  }
}

Result<void> enter_rows(WriteTx& tx, SubjectKind kind, Simulation& simulation, Time now) {
  const bool lots = kind == SubjectKind::lot;
  auto rows = sample_rows(lots ? embedded::sample_stock() : embedded::sample_register(),
                          lots ? stock_columns() : register_columns());
  if (!rows) return pass_on(rows);
  const Act planner{"planner", now - sample_past};
  const EditTerms terms{planner.now, now + clock_tolerance};
  for (SampleRow& row : *rows) {
    if (lots)
      row.cells["packed"] = whole_minutes(now - from_hours(row.number("sim_age_years").value() * hours_per_year));
    std::vector<GivenRow> given{{0, row.cells}};
    const StoredSubject before = subject_of_rows(tx.db(), kind, given);
    // Its dates follow from its interval, so it is tried once without them.
    const Edit trial = apply_rows(before, given, terms, tx.rules().knowledge);
    if (!trial.faults.empty()) return refuse("the sample plant: {}", describe(trial.faults.front()));
    if (lots) {
      simulation.add_store(*trial.after.lot);
    } else {
      date_point(row, *trial.after.find_task(task_with_id(trial.after, trial.changes.front().task).value()), tx.rules(),
                 now);
      const auto extra_c = row.number("sim_extra_c");
      if (extra_c) simulation.add_point(trial.after.row, *extra_c, std::string(cell(row.simulated, "sim_story")));
    }
    given.front().cells.merge(row.cells);
    Edit edit = apply_rows(before, given, terms, tx.rules().knowledge);
    if (!edit.faults.empty()) return refuse("the sample plant: {}", describe(edit.faults.front()));
    store_edit(tx, before, edit, planner.by, terms);
  }
  return {};
}

void do_the_rounds(WriteTx& tx, Time time, Time now) {
  for (const Order& order : open_orders(tx.db())) {
    const bool left = order.due > time + one_day || order.due > now - crew_behind;
    if (left || order.task == TaskKind::storage || order.task == TaskKind::replace) continue;
    Work work;
    if (order.id % 7 == 0 && order.briefing.quantity_g) work.quantity_g = std::round(*order.briefing.quantity_g * 1.5);
    std::ignore = complete_order(tx, order.id, work, {"day shift", time});
  }
}

}  // namespace

Result<Simulation> live_through_sample_weeks(WriteTx& tx, Time now) {
  set_meta(tx.db(), "simulated", 1);
  Simulation simulation(now);
  for (const SubjectKind kind : {SubjectKind::point, SubjectKind::lot}) {
    if (const auto entered = enter_rows(tx, kind, simulation, now); !entered) return pass_on(entered);
  }
  Recorder recorder(tx);
  for (Time time = now - sample_past; time < now; time += between_readings) {
    for (const Reading& reading : simulation.readings_at(time)) recorder.record(reading, {earliest, now});
    if ((now - time) % one_day != 3h) continue;
    recorder.flush(time);
    for (const SubjectId id : all_subjects(tx.db())) review(tx, id, time);
    do_the_rounds(tx, time, now);
  }
  recorder.flush(now);
  remove_outgoing_before(tx.db(), now);
  return simulation;
}

}  // namespace zerk
