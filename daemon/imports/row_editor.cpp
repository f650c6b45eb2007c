#include "daemon/imports/row_editor.hpp"

#include "daemon/plant/record_reading.hpp"
#include "daemon/work/review.hpp"
#include "scheduler/core/text.hpp"
#include "storage/history/summaries.hpp"
#include "storage/records/events.hpp"

namespace zerk {
namespace {

Cells laid_over(SubjectKind kind, Cells cells, const Cells& changes) {
  for (const auto& [column, text] : changes) {
    if (!text.empty()) {
      cells[column] = text;
    } else if (column != "last_service" && column != "installed") {
      cells.erase(column);
    }
  }
  auto [name, point] = row_key(kind, changes);
  cells[kind == SubjectKind::lot ? "lot" : "asset"] = std::move(name);
  if (kind == SubjectKind::point) cells["point"] = std::move(point);
  return cells;
}

std::vector<CellChange> differences(const Cells& before, const Cells& after) {
  std::vector<CellChange> changes;
  for (const auto& [column, text] : after) {
    if (cell(before, column) != text) changes.push_back({column, std::string(cell(before, column)), text});
  }
  for (const auto& [column, text] : before) {
    if (!after.contains(column)) changes.push_back({column, text, ""});
  }
  return changes;
}

std::string change_detail(const std::vector<CellChange>& changes) {
  std::vector<std::string> parts;
  parts.reserve(changes.size());
  for (const auto& [column, before, after] : changes) {
    parts.push_back(fmt::format("{}: {} → {}", column, quote(before), quote(after)));
  }
  return join(parts, "; ");
}

/// The assessment's own, and whatever is allowed but may well not be meant.
std::vector<std::string> warnings_for(Plant& plant, Subject& subject, const std::vector<CellChange>& changes) {
  auto warnings = std::move(subject.assessment->warnings);
  const Listing& row = subject.listing;
  for (const auto& [column, before, after] : changes) {
    if (column != "last_service" || after >= before) continue;
    warnings.push_back(fmt::format("last_service goes back from {} to {}: is this an old file?", before, after));
  }
  if (const auto oils = row.sump.empty() ? std::vector<std::string>() : lubricants_of_sump(plant.db(), row.sump);
      oils.size() > 1) {
    warnings.push_back(fmt::format(
        "the points of sump {} name different oils ({}), yet will share one order: give each sump a name of its own",
        quote(row.sump), printable(join(oils, ", "))));
  }
  if (subject.assessment->task == TaskKind::replace && subject.point->installed &&
      subject.point->installed < row.started) {
    warnings.emplace_back(
        "a sealed bearing cannot be greased, so last_service is taken as the day it was replaced; if it was not, give "
        "it the date of installed");
  }
  return warnings;
}

}  // namespace

std::pair<std::string, std::string> row_key(SubjectKind kind, const Cells& cells) {
  if (kind == SubjectKind::lot) return {std::string(trim(cell(cells, "lot"))), std::string(default_point)};
  const auto point = trim(cell(cells, "point"));
  return {std::string(trim(cell(cells, "asset"))), std::string(point.empty() ? default_point : point)};
}

Faults RowEditor::check(const Subject& subject) const {
  Faults faults = subject.faults;
  const auto check_past = [&](std::string_view column, std::optional<Time> time) {
    if (time <= horizon_ + clock_tolerance) return;
    faults.push_back(
        {0, std::string(column), std::string(cell(subject.stored.cells, column)), "this date is in the future"});
  };
  check_past(subject.lot ? "packed" : "last_service", subject.listing.started);
  if (subject.point) check_past("installed", subject.point->installed);
  return faults;
}

void RowEditor::remember_the_past(const Subject& before, Subject& after) {
  const Listing& was = before.listing;
  const Listing& now = after.listing;
  const SubjectId id = after.stored.id;
  SubjectState& state = after.stored.state;
  if (was.quantity != now.quantity) state.issued = 0;
  // A service entered in the row after the change of lubricant was done with the new one.
  if (was.lubricant == now.lubricant && was.started < now.started) state.filled_with.clear();
  if (was.lubricant != now.lubricant && state.filled_with.empty()) state.filled_with = was.lubricant;
  if (was.status == Status::active && now.status != Status::active) begin_lay_up(plant_.db(), id, act_.now);
  if (was.status != Status::active && now.status == Status::active) end_lay_up(plant_.db(), id, act_.now);
  names_changed_ = names_changed_ || was.tags != now.tags || was.store != now.store;
  if (!was.sump.empty()) sumps_.insert(was.sump);
  drop_cached_summaries(plant_.db(), id, {earliest, latest});
}

void RowEditor::plan_first_visit(Subject& subject) {
  if (subject.listing.started || subject.listing.status == Status::retired) return;
  const double cycle_h = usual_cycle_h(subject);
  const auto& installed = subject.point->installed;
  const bool as_installed = installed && (subject.assessment->task == TaskKind::replace ||
                                          in_hours(subject.stored.state.added - *installed) < cycle_h);
  auto& first_due = subject.stored.state.first_due;
  if (as_installed) {
    first_due.reset();
  } else if (!first_due) {
    newcomers_.push_back({subject.stored.id, subject.listing.criticality, cycle_h});
  }
}

Subject RowEditor::as_new_row(SubjectKind kind, const Cells& cells) const {
  return interpret({0, kind, laid_over(kind, {}, cells), {act_.now}}, plant_.rules().knowledge);
}

tl::expected<RowChange, Faults> RowEditor::put(SubjectKind kind, const Cells& cells, Subject* as_new) {
  RowChange change;
  std::tie(change.asset, change.point) = row_key(kind, cells);
  const auto id = find_subject(plant_.db(), kind, change.asset, change.point);
  if (!id) {
    std::optional<Subject> own;
    return store(std::move(change), as_new != nullptr ? *as_new : own.emplace(as_new_row(kind, cells)), std::nullopt);
  }
  StoredSubject before = load_subject(plant_.db(), *id).value();
  StoredSubject after{*id, kind, laid_over(kind, before.cells, cells), before.state};
  change.id = *id;
  if (after.cells == before.cells) return change;
  Subject subject = interpret(std::move(after), plant_.rules().knowledge);
  return store(std::move(change), subject, std::move(before));
}

tl::expected<RowChange, Faults> RowEditor::store(RowChange change, Subject& subject,
                                                 std::optional<StoredSubject> before) {
  Database& db = plant_.db();
  if (Faults faults = check(subject); !faults.empty()) return tl::unexpected(std::move(faults));
  StoredSubject& stored = subject.stored;
  if (before) {
    change.kind = RowChange::Kind::changed;
    change.cells = differences(before->cells, stored.cells);
    update_subject(db, stored.id, subject.listing, stored.cells);
    remember_the_past(interpret(std::move(*before), plant_.rules().knowledge), subject);
  } else {
    change.kind = RowChange::Kind::added;
    change.id = stored.id = add_subject(db, subject.listing, stored.cells, act_.now);
    if (subject.listing.status != Status::active) begin_lay_up(db, stored.id, act_.now);
    names_changed_ = true;
  }
  plan_first_visit(subject);
  if (before) set_state(db, stored.id, stored.state);
  add_event(db, {0, act_.now, stored.id, {}, before ? "changed" : "added", act_.by, change_detail(change.cells)});
  if (!subject.listing.sump.empty()) sumps_.insert(subject.listing.sump);
  changed_.push_back(stored.id);
  if (subject.lot) bearings_.insert(subject.listing.bearing_key);
  prepared_.erase(stored.id);
  if (!before && plant_.keeper() == Keeper::command && subject.listing.started && subject.listing.sump.empty()) {
    prepared_[stored.id] = plant_.prepare(subject);
  }
  change.warnings = warnings_for(plant_, subject, change.cells);
  return change;
}

void RowEditor::finish() {
  spread(newcomers_, act_.now, plant_.rules().orders);
  for (const Newcomer& newcomer : newcomers_) set_first_due(plant_.db(), newcomer.id, newcomer.first_due);
  for (const std::string& sump : sumps_) std::ranges::copy(points_of_sump(plant_.db(), sump), back_inserter(changed_));
  for (const std::string& key : bearings_)
    std::ranges::copy(points_awaiting_bearing(plant_.db(), key), back_inserter(changed_));
  for (const SubjectId id : changed_) plant_.changed(id);
  for (auto& [id, tracked] : std::exchange(prepared_, {})) plant_.adopt(std::move(tracked));
  if (names_changed_) plant_.outlets().clear();
  review_corrected(plant_, changed_, act_.now);
}

}  // namespace zerk
