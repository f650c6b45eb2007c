#include "daemon/edits/given_rows.hpp"

#include "daemon/edits/row_past.hpp"
#include "scheduler/core/folding.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/programme/cell_text.hpp"
#include "scheduler/programme/row_matching.hpp"
#include "scheduler/register/plant_words.hpp"
#include "scheduler/register/task_title.hpp"
#include "storage/records/events.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

void use_present_title(const Database& db, const StoredSubject& stored, GivenRow& row) {
  const auto title = cell(row.cells, "task");
  if (stored.id == 0 || row.task || title.empty() || row_titled(stored, title)) return;
  // A code such as PM-1234, which the plant's files held before zerk had tasks.
  if (kept_in_own_column(stored, title) && read_task(row.cells).kind == TaskKind::other) {
    row.cells.erase("task");
    return;
  }
  const auto id = by_former_name(db, {Named::task, stored.id, name_key(title)});
  const StoredRow* renamed = id ? stored.find_row(*id) : nullptr;
  if (renamed != nullptr) row.cells["task"] = cell(renamed->cells, "task");
}

/// A file that says only "oil", or leaves zerk to guess, does not overrule what the register knows.
void keep_known_lubrication(const StoredSubject& stored, GivenRow& row) {
  const bool is_known_job = stored.id != 0 && stored.has_own_job;
  const StoredRow& known_row = *stored.find_row(row_titled(stored, cell(row.cells, "task")).value_or(0));
  const auto known = cell(known_row.cells, "lubrication");
  if (const auto inferred = std::exchange(row.inferred_lubrication, {})) {
    row.cells.erase("lubrication");
    // If it stayed sealed, the row's interval would be that of a new bearing.
    const bool is_lubricated_now = known == "sealed" && std::ranges::any_of(words("lubricant", "quantity_g", "strokes"),
                                                                            [&](std::string_view column) {
                                                                              return !cell(row.cells, column).empty();
                                                                            });
    if (is_lubricated_now)
      row.notes.emplace_back("the point was sealed, but this row lubricates it, so it is no longer");
    if (!is_known_job || is_lubricated_now || (inferred != "unknown" && !names_a_job(from_name<Lubrication>(known))))
      row.cells["lubrication"] = *inferred;
  } else if (is_known_job && cell(row.cells, "lubrication") == "oil" && known.starts_with("oil")) {
    row.cells.erase("lubrication");
  }
}

/// How the audit trail names a cell that was filled in here, by named_cell_text(). Empty for any other cell.
std::optional<std::string> as_filled_in(const std::vector<Event>& events, std::string_view column,
                                        std::string_view text) {
  const auto was_filled_as = [&](const std::string& value) {
    return std::ranges::any_of(events, [&](const Event& each) {
      return (each.action == "filled" || each.action == "nameplate") && each.detail.find(value) != std::string::npos;
    });
  };
  // The site may have changed its units since, and earlier releases wrote the cell unrounded.
  if (auto us = named_cell_text(column, text, Units::us); was_filled_as(us)) return us;
  auto metric = named_cell_text(column, text, Units::metric);
  if (was_filled_as(metric) || was_filled_as(fmt::format("{} {}", column, quote(text)))) return metric;
  return std::nullopt;
}

/// The plant's sheet still has the blanks that were filled in here.
void keep_filled_gaps(const Database& db, const StoredSubject& stored, GivenRow& row) {
  constexpr int most_events = 500;
  std::optional<std::vector<Event>> events;
  std::erase_if(row.cells, [&](const auto& entry) {
    const std::string_view known = cell(stored.row.cells, entry.first);
    if (!entry.second.empty() || known.empty()) return false;
    if (!events) events = latest_events_of(db, stored.id, most_events);
    const auto value = as_filled_in(*events, entry.first, known);
    if (value)
      row.notes.push_back(
          fmt::format("the blank does not erase {}, which was filled in here; to erase it, edit the point", *value));
    return value.has_value();
  });
}

}  // namespace

std::pair<std::string, std::string> row_key(SubjectKind kind, const Cells& cells) {
  if (kind == SubjectKind::lot) return {std::string(trim(cell(cells, "lot"))), std::string(default_point)};
  const auto point = trim(cell(cells, "point"));
  return {std::string(trim(cell(cells, "asset"))), std::string(point.empty() ? default_point : point)};
}

void take_interval_words(Cells& cells, Faults& faults) {
  std::string note;
  std::erase_if(faults, [&](const Fault& fault) {
    if ((fault.column != "interval_h" && fault.column != "interval_days") || !mentions(fault.value, Topic::no_interval))
      return false;
    cells[fault.column] = "";
    note = fault.value;
    return true;
  });
  if (!cell(cells, "interval_h").empty() || !cell(cells, "interval_days").empty()) {
    cells.emplace("interval_note", "");
  } else if (!note.empty()) {
    cells["interval_note"] = note;
  }
}

StoredSubject subject_of_rows(const Database& db, SubjectKind kind, std::vector<GivenRow>& rows) {
  const bool lot = kind == SubjectKind::lot;
  const auto [name, point] = row_key(kind, rows.front().cells);
  const Entity entity = find_entity(db, entity_kind(kind), name).value_or(Entity{0, name});
  const auto id = entity.id != 0 ? find_subject(db, kind, entity, point) : std::nullopt;
  StoredSubject stored = id ? load_subject(db, *id).value() : StoredSubject{.kind = kind, .asset = entity.id};
  const Named shared = lot ? Named::store : Named::sump;
  for (GivenRow& row : rows) {
    take_past_cell(kind, row);
    row.cells[lot ? "lot" : "asset"] = id ? stored.asset_name() : entity.name;
    if (!lot) row.cells["point"] = id ? stored.point_name() : point;
    if (const auto named = row.cells.find(name_of(shared)); named != row.cells.end() && !named->second.empty()) {
      named->second = present_name(db, shared, named->second);
    }
    if (!lot) use_present_title(db, stored, row);
    if (lot || row.number == 0) continue;
    keep_known_lubrication(stored, row);
    keep_filled_gaps(db, stored, row);
  }
  return stored;
}

}  // namespace zerk
