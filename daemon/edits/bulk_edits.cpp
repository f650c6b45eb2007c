#include "daemon/edits/bulk_edits.hpp"

#include <map>
#include <ranges>
#include <set>

#include "daemon/edits/form_edit.hpp"
#include "daemon/edits/given_rows.hpp"
#include "scheduler/programme/cell_text.hpp"
#include "scheduler/programme/row_notes.hpp"
#include "storage/records/events.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

/// Intake waits for each write, so a long selection is worked through in several.
constexpr std::size_t most_points_in_a_write = 50;

Result<Subject> point_with_id(WriteTx& tx, SubjectId id) {
  auto stored = load_subject(tx.db(), present_id(tx.db(), id));
  if (!stored || stored->kind != SubjectKind::point)
    return refuse(Error::Kind::not_found, "there is no point with the id {}", id);
  return interpret(std::move(*stored), tx.rules().knowledge);
}

bool fills_gap(const WriteTx& tx, const Subject& point, std::string_view column, std::string_view text) {
  const Catalogue& catalogue = tx.rules().knowledge.catalogue;
  const std::string_view known = cell(point.stored.row.cells, column);
  return known.empty() || (column == "bearing" && !catalogue.identify(known).row && catalogue.identify(text).row);
}

/// Empty where the row has these cells already.
Result<std::optional<FormOutcome>> edit_own_row(WriteTx& tx, const Subject& point, Cells cells, const Act& act,
                                                EditFrom from = {}) {
  const Cells& stored = point.stored.row.cells;
  std::erase_if(cells, [&](const auto& entry) { return cell(stored, entry.first) == entry.second; });
  if (cells.empty()) return std::nullopt;
  // The plant's greasing must not turn into a new bearing every month because the bearing is capped.
  const Task* job = point.own_job();
  const bool is_greased = job != nullptr && job->key.kind == TaskKind::grease && point.row.own_interval_days();
  if (is_greased && cells.contains("bearing") && !names_a_job(point.row.lubrication) &&
      tx.rules().knowledge.catalogue.identify(cells["bearing"]).sealed_for_life())
    cells.emplace("lubrication", "grease");
  for (const char* key : {"asset", "point"}) cells[key] = cell(stored, key);
  auto outcome = edit_by_form(tx, {.row = {0, std::move(cells), 0}, .from = from}, act);
  if (!outcome) return pass_on(outcome);
  if (!outcome->faults.empty()) return refuse("{}", describe(outcome->faults.front()));
  return std::move(*outcome);
}

/// `edit(tx, point)` answers as edit_own_row() does.
template <class Editor>
BulkOutcome edit_each(Transactor& site, std::span<const SubjectId> points, bool dry_run, const Editor& edit) {
  BulkOutcome all;
  std::map<std::string, std::pair<std::string, std::size_t>> notes;
  const auto edit_one = [&](WriteTx& tx, SubjectId id) {
    const auto point = point_with_id(tx, id);
    const auto outcome = point.and_then([&](const Subject& each) { return edit(tx, each); });
    if (!outcome)
      return void(all.refused.emplace_back(id, (point ? point->name() + ": " : "") + outcome.error().message));
    if (!*outcome) return;
    ++all.changed;
    all.withdrawn += (*outcome)->withdrawn;
    for (const std::string& note : (*outcome)->notes) {
      ++notes.try_emplace(cause_of(note), point->name() + ": " + note, 0).first->second.second;
      if (note.starts_with(purge_ahead)) ++all.purges;
    }
  };
  site.write_in_batches(points, most_points_in_a_write, [&](WriteTx& tx, std::span<const SubjectId> batch) {
    const auto edit_batch = [&] {
      for (const SubjectId id : batch) edit_one(tx, id);
      return false;
    };
    dry_run ? tx.try_out(edit_batch) : void(edit_batch());
  });
  for (const auto& [first, count] : std::views::values(notes))
    all.notes.push_back(count > 1 ? fmt::format("{} (and {} more like it)", first, count - 1) : first);
  std::ranges::stable_partition(all.notes,
                                [](const std::string& note) { return note.find(purge_ahead) != std::string::npos; });
  return all;
}

Result<std::optional<FormOutcome>> adopt_for(WriteTx& tx, const Subject& point, const AdoptionChoice& choice,
                                             const Act& act) {
  const Task* job = point.own_job();
  const auto own_days = point.row.own_interval_days();
  const auto method_days =
      job != nullptr && job->assessment.readiness ? job->assessment.readiness->method_days : std::nullopt;
  if (choice.adopt) {
    if (!own_days) return refuse("it has no interval of the plant's own, so zerk's holds already");
    if (!method_days) return refuse("zerk cannot compute its interval yet; the list of gaps says what it lacks");
    if (point.row.adopted) return std::nullopt;
    if (*method_days <= *own_days) return refuse("zerk's interval is the shorter, so it holds already");
    if (point.row.current_interval_days)
      return refuse("current_interval_days is the plant's interval, so its other interval is taken as a maker's limit");
  }
  if (point.row.adopted == choice.adopt) return std::nullopt;
  auto outcome = edit_own_row(tx, point, {{"adopted", choice.adopt ? "yes" : ""}}, act);
  if (!outcome) return outcome;
  // The warnings are about the row, and were given when it was imported.
  if (*outcome) (*outcome)->notes.clear();
  const auto days = [](std::optional<double> count) { return count ? " of " + rounded(*count, 1) + " days" : ""; };
  std::string detail = choice.adopt ? fmt::format("zerk's interval{} takes the place of the plant's{}",
                                                  days(method_days), days(own_days))
                                    : fmt::format("the plant's interval{} is the upper limit again", days(own_days));
  if (!choice.reason.empty()) detail += ": " + choice.reason;
  add_event(tx.db(), {0, act.now, point.stored.id, {}, choice.adopt ? "adopted" : "unadopted", act.by, detail});
  return outcome;
}

}  // namespace

json::object bulk_json(const BulkOutcome& outcome) {
  const auto refusal_json = [](const auto& each) { return json::object{{"id", each.first}, {"message", each.second}}; };
  return {{"changed", outcome.changed},
          {"withdrawn", outcome.withdrawn},
          {"refused", json_list(outcome.refused, refusal_json)},
          {"notes", json_list(outcome.notes)},
          {"purges", outcome.purges}};
}

BulkOutcome fill_points(Transactor& site, std::span<const SubjectId> points, const Fill& fill, const Act& act) {
  return edit_each(site, points, fill.dry_run, [&](WriteTx& tx, const Subject& point) {
    Cells wanted = fill.cells;
    if (fill.only_empty)
      std::erase_if(wanted, [&](const auto& entry) { return !fills_gap(tx, point, entry.first, entry.second); });
    std::vector<std::string> filled;
    for (const auto& [column, text] : wanted) {
      if (!text.empty() && fills_gap(tx, point, column, text))
        filled.push_back(named_cell_text(column, text, tx.rules().knowledge.units));
    }
    auto outcome = edit_own_row(tx, point, std::move(wanted), act, fill.from);
    if (outcome && !filled.empty())
      add_event(tx.db(), {0, act.now, point.stored.id, {}, "filled", act.by, join(filled, "; ")});
    return outcome;
  });
}

BulkOutcome adopt_intervals(Transactor& site, std::span<const SubjectId> points, const AdoptionChoice& choice,
                            const Act& act) {
  // A sump's oil is changed by the shortest interval among its points, so they adopt together.
  std::vector<SubjectId> all(points.begin(), points.end());
  site.read([&](const ReadTx& tx) {
    std::set<SubjectId> chosen(points.begin(), points.end());
    std::set<EntityId> sumps;
    for (const SubjectId id : points) {
      const auto stored = load_subject(tx.db(), present_id(tx.db(), id));
      if (!stored || stored->sump == 0 || !sumps.insert(stored->sump).second) continue;
      std::ranges::copy_if(points_of_sump(tx.db(), stored->sump), back_inserter(all),
                           [&](SubjectId other) { return chosen.insert(other).second; });
    }
  });
  return edit_each(site, all, false,
                   [&](WriteTx& tx, const Subject& point) { return adopt_for(tx, point, choice, act); });
}

Result<NameplateOutcome> record_nameplate(WriteTx& tx, SubjectId id, const Cells& read, const Act& act) {
  const auto point = point_with_id(tx, id);
  if (!point) return pass_on(point);
  const Units units = tx.rules().knowledge.units;
  NameplateOutcome outcome;
  Cells taken;
  std::vector<std::string> seen;
  for (const auto& [column, text] : read) {
    const std::string_view known = cell(point->stored.row.cells, column);
    if (known == text) continue;
    if (fills_gap(tx, *point, column, text)) {
      taken[column] = text;
      outcome.filled.push_back(column);
      seen.push_back(named_cell_text(column, text, units));
    } else {
      outcome.notes.push_back(fmt::format("{} was not taken, as the register has {}",
                                          named_cell_text(column, text, units),
                                          quote(cell_text(column, known, units))));
      seen.push_back(outcome.notes.back());
    }
  }
  const auto edited = edit_own_row(tx, *point, taken, act);
  if (!edited) return pass_on(edited);
  if (*edited) std::ranges::copy((*edited)->notes, back_inserter(outcome.notes));
  const std::string detail = join(seen, "; ");
  // A phone may send it again, and then only what was not taken is left.
  const auto is_repeat = [&](const Event& each) {
    return each.action == "nameplate" && std::ranges::all_of(seen, [&](const std::string& part) {
             return each.detail.find(part) != std::string::npos;
           });
  };
  if (!seen.empty() && (*edited || std::ranges::none_of(latest_events_of(tx.db(), point->stored.id, 20), is_repeat)))
    add_event(tx.db(), {0, act.now, point->stored.id, {}, "nameplate", act.by, detail});
  return outcome;
}

}  // namespace zerk
