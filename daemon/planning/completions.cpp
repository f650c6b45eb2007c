#include "daemon/planning/completions.hpp"

#include "connectors/tables/plain_table.hpp"
#include "daemon/json/records.hpp"
#include "daemon/planning/work_orders.hpp"
#include "daemon/work/work_done.hpp"
#include "scheduler/core/folding.hpp"
#include "scheduler/planning/calendar.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

constexpr std::size_t most_rows_in_a_write = 20;

/// A round may be walked ahead of its day. Any earlier, and the month or the year is probably mistyped.
constexpr std::chrono::days most_done_ahead(14);

constexpr std::array completion_columns{
    Column{"work_order", ColumnType::text, "The number that zerk gave the round"},
    Column{"order_id", ColumnType::text, "One of zerk's orders"},
    Column{"asset", ColumnType::text, "Only this machine of the work order"},
    Column{"point", ColumnType::text, "Only this point of the work order"},
    Column{"task", ColumnType::text, "Only this task of the work order"},
    Column{"done_at", ColumnType::time, "When the work was done"},
    Column{"done_by", ColumnType::text, "Who did it"},
    Column{"actual_minutes", ColumnType::number, "How long it took", Unit::minute, 0, 100'000},
    Column{"status", ColumnType::text, "Done or skipped"},
    Column{"note", ColumnType::text, "Anything worth knowing; for skipped work, the reason"},
};

/// As name_key() gives them. COMP is Maximo's word, and CNF, TECO and CLSD are SAP's.
constexpr auto done_words =
    words("", "done", "complete", "completed", "comp", "closed", "close", "finished", "cnf", "teco", "clsd");
constexpr auto skipped_words = words("skipped", "skip", "notdone", "cancelled", "canceled", "can");

/// One order, or one repeat that has none.
struct Closable {
  SubjectId subject = 0;
  TaskKey task;
  std::optional<OrderId> order;
  double minutes = 0;
  std::string name;
  /// For a repeat, the start and the end of its day.
  Time raised, due;

  explicit Closable(const Order& of)
      : subject(of.subject),
        task(of.key()),
        order(of.id),
        minutes(of.briefing.minutes),
        name(of.briefing.asset + " " + of.briefing.point),
        raised(of.raised),
        due(of.due) {}
  /// `like` is an earlier order for the same task.
  Closable(const Booking& repeat, const Order& like) : Closable(like) {
    order.reset();
    raised = repeat.opens;
    due = repeat.due_by;
  }
};

bool is_date_alone(Time at, const Zone& zone) { return at == zone.start_of(zone.day_of(at)); }

/// Many systems give only the date. Midnight would lie before the day's orders, and bring a short interval round again
/// on the same day. So it is noon, or as near as fits an order that was raised or due on that day.
Time time_of_work(Time given, const Closable& what, const Zone& zone, Time now) {
  if (!is_date_alone(given, zone) || given > now) return given;
  const Day day = zone.day_of(given);
  Time at = zone.to_utc(day + std::chrono::hours(12));
  if (zone.day_of(what.due) == day) at = std::min(at, std::max(what.due, zone.to_utc(day + work_begins)));
  if (zone.day_of(what.raised) == day) at = std::max(at, what.raised);
  return std::min(at, now);
}

/// One row of the file.
class Completion {
 public:
  Completion(TableRow row, const Zone& zone) : row_(std::move(row)) {
    if (!text("done_at").empty()) at = parse_time(text("done_at"), zone).value();
  }

  void apply(WriteTx& tx, Act act, Completions& outcome) const {
    const std::string status = name_key(text("status"));
    const bool skips = std::ranges::count(skipped_words, status) > 0;
    if (!skips && !at && (status.empty() || std::ranges::count(done_words, status) == 0))
      return void(++outcome.not_done);
    if (!skips && !at) return outcome.errors.push_back(fault("done_at", "say when the work was done"));
    if (!skips && std::ranges::count(done_words, status) == 0)
      return outcome.errors.push_back(fault("status", "with a date, it must be empty, done or skipped"));
    const auto work = closables(tx);
    if (!work)
      return outcome.errors.push_back(
          fault(text("order_id").empty() ? "work_order" : "order_id", work.error().message));
    if (!text("done_by").empty()) act.by = text("done_by");
    double planned_minutes = 0;
    for (const Closable& each : *work) planned_minutes += each.minutes;
    for (const Closable& each : *work) {
      const auto closed =
          skips ? skip(tx, each, act, outcome) : complete(tx, each, each.minutes / planned_minutes, act, outcome);
      if (!closed) outcome.errors.push_back(fault("", each.name + ": " + closed.error().message));
    }
  }

  std::optional<Time> at;

 private:
  std::string text(std::string_view column) const { return std::string(cell(row_.cells, column)); }
  Fault fault(const std::string& column, std::string message) const {
    return {row_.number, column, text(column), std::move(message)};
  }

  /// Whether the row is about the order's machine, point and task, as far as it names any.
  bool names(const Order& order) const {
    const Briefing& told = order.briefing;
    const auto fits = [&](std::string_view column, std::string_view name) {
      return text(column).empty() || name_key(text(column)) == name_key(name);
    };
    return fits("asset", told.asset) && fits("point", told.point) && fits("task", task_title(order.task, told.title));
  }

  Result<std::vector<Closable>> closables(const ReadTx& tx) const {
    const std::string number = upper(text("work_order"));
    if (!text("order_id").empty()) {
      const auto id = parse_number(text("order_id"));
      const auto order = id && std::abs(*id) < 1e15 && *id == std::floor(*id)
                             ? load_order(tx.db(), static_cast<OrderId>(*id))
                             : std::nullopt;
      if (!order) return refuse("there is no such order");
      if (!number.empty() && order->work_order != number)
        return refuse("it is not part of the work order {}, or has been moved out of it", quote(number));
      return std::vector{Closable(*order)};
    }
    if (number.empty()) return refuse("give a work_order or an order_id");
    const WorkOrder found = find_work_order(tx.db(), number);
    if (found.orders.empty() && found.repeats.empty())
      return refuse("no work has this number: zerk never gave it, or its work has been moved or deferred");
    std::vector<Closable> work;
    for (const Order& order : found.orders) {
      if (names(order)) work.emplace_back(order);
    }
    for (const Booking& repeat : found.repeats) {
      const auto like = latest_order_for(tx.db(), repeat.subject, repeat.task);
      if (like && names(*like)) work.emplace_back(repeat, *like);
    }
    if (work.empty()) return refuse("it has no line for that asset, point and task");
    return work;
  }

  /// The row's minutes are shared out as the planned ones are.
  Result<void> complete(WriteTx& tx, const Closable& what, double share, const Act& act, Completions& outcome) const {
    const Zone& zone = tx.rules().zone;
    if (zone.day_of(at.value()) < zone.day_of(what.raised) - most_done_ahead)
      return refuse("the work is dated {}, but was ordered only on {}", zone.date(at.value()), zone.date(what.raised));
    Work work{.at = time_of_work(at.value(), what, zone, act.now), .note = text("note")};
    if (const auto minutes = parse_number(text("actual_minutes")))
      work.minutes = *minutes * (std::isfinite(share) && share > 0 ? share : 1);
    if (what.order ? service_of_order(tx.db(), *what.order)
                   : work_of_day(tx.db(), what.subject, what.task, zone.day_of(at.value()), zone)) {
      ++outcome.already;
      return {};
    }
    const WhichTask task{std::string(name_of(what.task.kind)), what.task.id};
    const auto warning = what.order ? complete_order(tx, *what.order, work, act).map(&Order::warning)
                                    : record_work(tx, what.subject, task, work, act).map(&Service::warning);
    if (!warning) return pass_on(warning);
    if (!warning->empty()) outcome.warnings.push_back(fault("", what.name + ": " + *warning));
    ++outcome.completed;
    return {};
  }

  Result<void> skip(WriteTx& tx, const Closable& what, const Act& act, Completions& outcome) const {
    // A repeat that was left out needs no record: its task simply stays due.
    if (!what.order || load_order(tx.db(), *what.order).value().status == OrderStatus::skipped) {
      ++(what.order ? outcome.already : outcome.not_done);
      return {};
    }
    const std::string reason = text("note").empty() ? "The other system says: " + text("status") : text("note");
    return skip_order(tx, *what.order, reason, act).map([&](const Order&) { ++outcome.skipped; });
  }

  TableRow row_;
};

bool has_column(const TableLayout& layout, std::string_view column) {
  return std::ranges::count(layout.headings, column, &Heading::column) > 0;
}

/// The rows are in the order of their dates.
void note_dates(const std::vector<Completion>& rows, const Zone& zone, std::vector<std::string>& notes) {
  const std::span dated(std::ranges::find_if(rows, [](const Completion& row) { return row.at.has_value(); }),
                        rows.end());
  if (dated.empty()) return;
  const std::string first = zone.date(dated.front().at.value()), last = zone.date(dated.back().at.value());
  notes.push_back(first == last ? fmt::format("The file's work is dated {}.", first)
                                : fmt::format("The file's dates run from {} to {}.", first, last));
  if (std::ranges::any_of(dated, [&](const Completion& row) { return is_date_alone(row.at.value(), zone); }))
    notes.emplace_back("Work that has a date but no time is recorded at about noon.");
}

}  // namespace

Result<Completions> import_completions(Transactor& site, const TableSource& source, const TableOptions& options,
                                       bool dry_run, const Act& act) {
  Completions outcome;
  std::vector<Completion> rows;
  const auto layout = read_plain_table(source, completion_columns, options, [&](const TableRow& row) {
    row.faults.empty() ? void(rows.emplace_back(row, options.zone))
                       : void(std::ranges::copy(row.faults, back_inserter(outcome.errors)));
  });
  if (!layout) return pass_on(layout);
  if (!layout->faults.empty()) return refuse("{}", describe(layout->faults.front()));
  if (!has_column(*layout, "done_at") || (!has_column(*layout, "work_order") && !has_column(*layout, "order_id")))
    return refuse("the file needs the column done_at, and work_order or order_id");
  outcome.notes = layout->notes;

  // Work from before a task's last service would count only as history.
  std::ranges::stable_sort(rows, {}, &Completion::at);
  note_dates(rows, options.zone, outcome.notes);
  site.write_in_batches(rows, most_rows_in_a_write, [&](WriteTx& tx, std::span<const Completion> batch) {
    tx.try_out([&] {
      for (const Completion& row : batch) row.apply(tx, act, outcome);
      return !dry_run;
    });
  });
  std::ranges::stable_sort(outcome.errors, {}, &Fault::row);
  return outcome;
}

json::object completions_json(const Completions& outcome) {
  return {{"completed", outcome.completed},
          {"skipped", outcome.skipped},
          {"already", outcome.already},
          {"not_done", outcome.not_done},
          {"errors", json_list(outcome.errors, fault_json)},
          {"warnings", json_list(outcome.warnings, fault_json)},
          {"notes", json_list(outcome.notes)}};
}

}  // namespace zerk
