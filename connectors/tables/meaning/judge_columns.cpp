#include "connectors/tables/meaning/judge_columns.hpp"

#include <algorithm>

#include "connectors/tables/meaning/figure_columns.hpp"
#include "connectors/tables/meaning/heading_rules.hpp"
#include "connectors/tables/meaning/name_columns.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

void rebind_mapped(SheetEvidence& sheet, Evidence& evidence) {
  Claim claim = sheet.maker.claim(evidence, sheet.matcher.as_column(with_unit(evidence.field), *evidence.field.column));
  // The user has chosen it for the row's own job.
  claim.end = End::none;
  if (is_side_job(claim.job)) claim.job = Job::any;
  claim.bind(sheet.matcher, sheet.options);
  sheet.taken.insert(claim.slot());
}

const Claim* equal_rival_of(const SheetEvidence& sheet, const Claim& claim, const std::string& slot) {
  const auto rival = std::ranges::find_if(sheet.claims, [&](const Claim& other) {
    return other.evidence != claim.evidence && other.evidence->field.is_free() && other.match.fit == claim.match.fit &&
           other.rank == claim.rank && &other > &claim && other.slot() == slot &&
           (claim.match.fit < Fit::weak || !other.evidence->values.empty());
  });
  return rival == sheet.claims.end() ? nullptr : &*rival;
}

/// Whether the first of the two is taken.
bool settle_tie(SheetEvidence& sheet, const Claim& claim, const Field& other) {
  const Field& field = claim.evidence->field;
  const std::string_view column = claim.match.column->name;
  if (claim.match.fit < Fit::weak || (claim.match.fit == Fit::weak && column == sheet.matcher.key().name)) {
    sheet.layout.faults.push_back(tie_between(field, other, column));
    return true;
  }
  // The wrong one of two figures would give a wrong date or dose. The wrong one of two names does little harm.
  const bool takes_first =
      claim.match.fit > Fit::weak && claim.match.column->type == ColumnType::text && column != "bearing";
  sheet.layout.note(fmt::format("The columns {} and {} could each be {}, so {} was read. To choose, give {}.",
                                quote(field.heading), quote(other.heading), column,
                                takes_first ? "the first" : "neither", map_flag(column, other.heading)));
  return takes_first;
}

void award(SheetEvidence& sheet, const Claim& claim) {
  Field& field = claim.evidence->field;
  const std::string slot = claim.slot();
  if (!field.is_free() || (!slot.empty() && sheet.taken.contains(slot))) return;
  // Cells alone do not add a second interval or amount to those that headings name.
  const auto is_alike = [&](const Field& other) {
    // "At the latest after 6 months" may stand beside a column of running hours.
    if (other.is_interval() && other.numbers->unit != nullptr && other.numbers->unit->measure == Unit::hour)
      return false;
    return other.column == claim.match.column || (claim.use == Use::amount && other.use == Use::amount) ||
           (other.is_interval() && claim.match.column->name.starts_with("interval_"));
  };
  if (claim.match.fit == Fit::values && claim.match.column != nullptr && claim.job == Job::any &&
      claim.match.unit == nullptr && std::ranges::any_of(sheet.fields, is_alike))
    return;
  const Claim* rival = slot.empty() ? nullptr : equal_rival_of(sheet, claim, slot);
  // Of "Site" and "Location", the one that tells more rows apart is the area.
  const bool gives_way =
      rival != nullptr && claim.match.fit >= Fit::weak &&
      (claim.evidence->values.empty() || (claim.is_for("area") && claim.evidence->values.variety() == 1)) &&
      rival->evidence->values.variety() > claim.evidence->values.variety();
  // Of two codes, the one that repeats is the machine's, and the other the job's.
  const bool is_jobs_code = rival != nullptr && claim.match.fit >= Fit::words && claim.is_for("asset") &&
                            rival->evidence->values.variety() < claim.evidence->values.variety();
  if (gives_way || is_jobs_code) return;
  sheet.taken.insert(slot);
  if (rival == nullptr || settle_tie(sheet, claim, rival->evidence->field)) claim.bind(sheet.matcher, sheet.options);
}

}  // namespace

bool is_written_for_zerk(const Fields& fields, const HeadingMatcher& matcher, const TableOptions& options) {
  std::size_t own_names = 0;
  bool has_key = false, gives_dates = false, hides_dates = false;
  for (const Field& field : fields) {
    if (field.is_added_by_zerk()) {
      ++own_names;
    } else if (const Column* column = find_column(matcher.columns(), field.heading)) {
      ++own_names;
      has_key = has_key || column == &matcher.key();
      gives_dates = gives_dates || leads_to_a_date(column);
    } else if (const auto match = listed_match(field, matcher, options)) {
      // Beside the column itself, such a heading is the plant's own.
      if (std::ranges::count(fields, match->column->name, &Field::heading) == 0) return false;
    } else {
      hides_dates = hides_dates ||
                    std::ranges::any_of(rules_fitting(words_of_heading(field.heading)), [&](const FittingRule& each) {
                      return leads_to_a_date(each.rule->column_in(matcher.columns()));
                    });
    }
  }
  return has_key && own_names * 2 > fields.size() && (gives_dates || !hides_dates);
}

void judge_columns(OpenTable& table, const std::vector<RawRow>& sample, const HeadingMatcher& matcher,
                   const TableOptions& options) {
  std::vector<HeadingWords> headings;
  for (const Field& field : table.fields) headings.push_back(words_of_heading(field.heading));
  table.language = language_of(headings);
  bind_mapped(table.fields, matcher, options, table.layout);
  SheetEvidence sheet{sample,  table.fields, table.layout,
                      matcher, options,      {matcher, options, table.language, table.layout}};
  for (Field& field : table.fields)
    sheet.columns.push_back(
        {field, words_of_heading(with_unit(field)), {sample, field.index, options.knowledge, table.language}});
  for (Evidence& column : sheet.columns) {
    if (column.field.column != nullptr) rebind_mapped(sheet, column);
    std::ranges::move(sheet.maker.claims_of(column), back_inserter(sheet.claims));
  }
  for (const auto weigh : {claim_codes_of_machines, prefer_tag_to_name, prefer_names_to_numbers,
                           prefer_current_to_proposed, pair_ends, pair_numbers_with_units})
    weigh(sheet);

  std::ranges::stable_sort(sheet.claims, {}, [](const Claim& claim) { return std::pair(claim.match.fit, claim.rank); });
  for (const Claim& claim : sheet.claims) award(sheet, claim);
  use_present_interval(sheet);
  attach_units(sheet);
  // Letters such as M and W that are no other column's unit are intervals by themselves.
  for (const Claim& claim : sheet.claims) {
    if (claim.use != Use::unit) award(sheet, claim);
  }
  for (const auto finish :
       {find_point, describe_plant_items, drop_lone_end, order_ticks, note_wrong_units, advise_on_interval})
    finish(sheet);
  // Under a column's very name, a figure must be a figure. A list of values may still be the plant's own.
  for (Field& field : table.fields) field.strict = field.is(field.heading) && field.column->type != ColumnType::choice;
}

}  // namespace zerk::tables
