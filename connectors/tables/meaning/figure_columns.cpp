#include "connectors/tables/meaning/figure_columns.hpp"

#include <algorithm>

#include "connectors/tables/values/amount_text.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {

void pair_ends(SheetEvidence& sheet) {
  bool has_two_bearings = false;
  for (const std::string_view column : {"bearing", "quantity_g", "strokes"}) {
    std::vector<Claim*> pair;
    for (Claim& claim : sheet.claims) {
      const bool is_first_choice = &claim == sheet.claims.data() || (&claim - 1)->evidence != claim.evidence;
      if (is_first_choice && claim.is_for(column) && claim.job <= Job::grease) pair.push_back(&claim);
    }
    if (pair.size() != 2 || pair[0]->implied != pair[1]->implied) continue;
    const End first = pair[0]->end, second = pair[1]->end;
    if (first == End::none && second == End::none && !has_two_bearings) continue;
    has_two_bearings = has_two_bearings || column == "bearing";
    if (first != End::none && second != End::none) continue;
    if (first == End::other || second == End::drive) std::swap(pair[0], pair[1]);
    pair[0]->end = End::drive;
    pair[1]->end = End::other;
    sheet.layout.note(fmt::format("Column {} was taken for the drive end, and {} for the other.",
                                  quote(pair[0]->evidence->field.heading), quote(pair[1]->evidence->field.heading)));
  }
}

void pair_numbers_with_units(SheetEvidence& sheet) {
  for (std::size_t i = 1; i < sheet.columns.size(); ++i) {
    Evidence& numbers = sheet.columns[i - 1];
    Evidence& units = sheet.columns[i];
    if (!sheet.is_open(numbers) || !sheet.is_open(units) || !numbers.values.look_like("number") ||
        !units.values.look_like("time_unit"))
      continue;
    // "Duration" beside nothing but "Hours" is how long the work takes.
    const auto has_other_claim = [&](const Claim& each) {
      const bool is_interval = each.is_for("interval_h") || each.is_for("interval_days");
      return each.evidence == &numbers &&
             (is_interval ? each.match.unit != nullptr : !each.is_for("minutes") || units.values.variety() < 2);
    };
    auto claim = std::ranges::any_of(sheet.claims, has_other_claim)
                     ? std::nullopt
                     : sheet.maker.claim(numbers, "interval", numbers.words.has("interval") ? Fit::words : Fit::values);
    if (!claim || !sheet.taken.insert(claim->slot()).second) continue;
    claim->bind(sheet.matcher, sheet.options);
    units.field.fit = Fit::values;
    take_units_from(units.field, numbers.field, sheet.layout);
  }
}

void prefer_current_to_proposed(SheetEvidence& sheet) {
  for (const std::string_view idea : {"interval", "amount"}) {
    const auto is = [&](const Evidence& each, std::string_view which) {
      return each.words.has(idea) && each.words.has(which);
    };
    if (std::ranges::any_of(sheet.columns, [&](const Evidence& each) { return is(each, "current"); }))
      std::erase_if(sheet.claims, [&](const Claim& claim) { return is(*claim.evidence, "proposed"); });
  }
}

void use_present_interval(SheetEvidence& sheet) {
  const auto has = [&](std::string_view column) { return field_for(sheet.fields, column) != nullptr; };
  if (has("interval_h") || has("interval_days") || ((has("bearing") || has("bore_mm")) && has("speed_rpm"))) return;
  for (Evidence& each : sheet.columns) {
    // A file with only names beside it is an edit of that column.
    const bool is_meant = each.field.fit == Fit::mapped || each.field.is(each.field.heading) ||
                          (each.field.fit == Fit::name && !has("lubricant") && !has("quantity_g") && !has("bearing"));
    if (!each.field.is("current_interval_days") || is_meant) continue;
    if (const auto claim = sheet.maker.claim(each, "interval", Fit::words)) claim->bind(sheet.matcher, sheet.options);
  }
}

void attach_units(SheetEvidence& sheet) {
  for (Field& field : sheet.fields) {
    if (field.unit_index) continue;
    if (field.use != Use::amount &&
        (!field.is_interval() || field.use != Use::column || field.numbers->unit != nullptr))
      continue;
    Evidence* nearest = nullptr;
    const auto distance = [&](const Evidence& units) {
      return units.field.index > field.index ? units.field.index - field.index : field.index - units.field.index + 1;
    };
    for (Evidence& units : sheet.columns) {
      if (units.field.use != Use::unit || units.values.look_like("amount_unit") != (field.use == Use::amount)) continue;
      if (nearest == nullptr || distance(units) < distance(*nearest)) nearest = &units;
    }
    if (nearest != nullptr) take_units_from(nearest->field, field, sheet.layout);
  }
  for (Field& field : sheet.fields) {
    if (field.use == Use::unit && std::ranges::count(sheet.fields, field.index, &Field::unit_index) == 0)
      field.use = Use::column;
  }
}

void drop_lone_end(SheetEvidence& sheet) {
  if (std::ranges::count(sheet.fields, End::drive, &Field::end) > 0 &&
      std::ranges::count(sheet.fields, End::other, &Field::end) > 0)
    return;
  for (Field& field : sheet.fields) field.end = End::none;
}

void order_ticks(SheetEvidence& sheet) {
  double longest_days = 0;
  for (Field& field : sheet.fields) {
    const auto interval = field.use == Use::tick ? scan_number(field.implied) : std::nullopt;
    if (!interval || interval->unit != "days") continue;
    const bool is_half_year =
        interval->with_point == 7 && longest_days >= 7 && split_heading(field.heading).back().starts_with('s');
    if (is_half_year) field.implied = "6 months";
    longest_days = std::max(longest_days, interval->with_point.value_or(0));
  }
}

void note_wrong_units(SheetEvidence& sheet) {
  for (const Evidence& each : sheet.columns) {
    if (each.with_wrong_unit && each.field.is_free() && !each.field.is_explained)
      note_wrong_unit(each.field, *each.with_wrong_unit, sheet.layout);
  }
}

void advise_on_interval(SheetEvidence& sheet) {
  for (const Evidence& each : sheet.columns) {
    const bool looks_like_one =
        each.values.look_like("plain_interval") ||
        ((each.words.has("interval") || (each.words.is_known() && !each.words.unit.empty() && !each.words.says_per)) &&
         each.values.look_like("number") && !is_amount_unit(each.words.unit) && !each.words.has("last") &&
         !each.words.has("duration"));
    if (!each.field.is_free() || each.field.is_explained || !looks_like_one || !sheet.layout.interval_advice.empty())
      continue;
    sheet.layout.interval_advice =
        fmt::format("Column {} looks like one; to use it, give {}", quote(each.field.heading),
                    map_flag(each.words.unit.starts_with('h') ? "interval_h" : "interval_days", each.field.heading));
  }
}

}  // namespace zerk::tables
