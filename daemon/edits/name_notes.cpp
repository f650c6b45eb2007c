#include "daemon/edits/name_notes.hpp"

#include <algorithm>
#include <set>

#include "scheduler/core/folding.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {

namespace {

RowChange& first_change(Edit& edit) {
  return *std::ranges::find_if(edit.changes,
                               [](const RowChange& each) { return each.kind != RowChange::Kind::unchanged; });
}

}  // namespace

void note_former_name(std::string_view asset, std::string_view point, const StoredSubject& before, Edit& edit) {
  if (before.id == 0 || !edit.changes_something() || (asset == before.asset_name() && point == before.point_name()))
    return;
  first_change(edit).warnings.push_back(
      fmt::format("the row has a former name of {}, and changes that one. To use the name again, add the new one under "
                  "another name and then rename it",
                  quote(before.name())));
}

void NameNotes::check_name(Named kind, std::string_view within, std::string_view name,
                           std::optional<std::string> stored_alike, RowChange& change) {
  const auto [first, fresh] = new_names_.try_emplace(fmt::format("{}\n{}\n{}", name_of(kind), within, name_key(name)),
                                                     FirstUse{std::string(name), change.row});
  const std::string start =
      fmt::format("the new {} {} differs only in case or punctuation from", name_of(kind), quote(name));
  if (fresh && stored_alike) {
    change.warnings.push_back(
        fmt::format("{} the stored {}. Both are kept; if they are the same, merge them", start, quote(*stored_alike)));
  } else if (first->second.name != name) {
    change.warnings.push_back(fmt::format("{} {} in row {}. Both are kept; if they are the same, merge them", start,
                                          quote(first->second.name), first->second.row));
  }
}

void NameNotes::look_at(const Database& db, const StoredSubject& before, Edit& edit) {
  if (!edit.changes_something()) return;
  const Subject& after = edit.after;
  const StoredSubject& stored = after.stored;
  RowChange& change = first_change(edit);

  const Named kind = entity_kind(stored.kind);
  if (before.asset == 0)
    check_name(kind, "", stored.asset_name(), lookalike_name(db, kind, stored.asset_name()), change);
  if (before.id == 0 && !after.lot && stored.point_name() != default_point) {
    std::optional<std::string> alike;
    auto& [asset, points] = last_asset_;
    if (asset != stored.asset_name()) {
      last_asset_ = {std::string(stored.asset_name()), {}};
      for (const std::string& point : point_names(db, asset)) points[name_key(point)] = point;
    }
    if (const auto found = points.find(name_key(stored.point_name())); found != points.end()) alike = found->second;
    check_name(Named::point, stored.asset_name(), stored.point_name(), alike, change);
  }
  const Named shared = after.lot ? Named::store : Named::sump;
  if (const std::string_view name = after.lot ? after.lot->store : after.sump();
      !name.empty() && !find_entity(db, shared, name)) {
    check_name(shared, "", name, lookalike_name(db, shared, name), change);
  }

  if (after.sump().empty()) return;
  const auto [sump, fresh] = sumps_.try_emplace(std::string(after.sump()));
  if (fresh)
    sump->second.oils = lubricants_of_sump(db, find_entity(db, Named::sump, after.sump()).value_or(Entity()).id);
  sump->second.row = change.row;
  sump->second.oils[before.id != 0 ? before.id : -static_cast<SubjectId>(change.row)] =
      after.row.status == Status::retired ? "" : after.row.lubricant;
}

Faults NameNotes::mixed_sumps() const {
  Faults notes;
  for (const auto& [name, sump] : sumps_) {
    std::set<std::string> oils;
    for (const auto& [point, oil] : sump.oils) {
      if (!oil.empty()) oils.insert(oil);
    }
    if (oils.size() < 2) continue;
    notes.push_back({.row = sump.row,
                     .message = fmt::format("the points of sump {} name different oils ({}), yet will share one order: "
                                            "give each sump a name of its own",
                                            quote(name), printable(join(oils, ", ")))});
  }
  return notes;
}

}  // namespace zerk
