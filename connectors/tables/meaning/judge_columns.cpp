#include "connectors/tables/meaning/judge_columns.hpp"

#include <algorithm>

#include "connectors/tables/meaning/claims.hpp"
#include "connectors/tables/meaning/heading_rules.hpp"
#include "connectors/tables/values/amount_text.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

bool leads_to_a_date(const Column* column) {
  return column != nullptr &&
         (column->name.starts_with("interval_") || column->name == "bearing" || column->name == "bore_mm");
}

bool is_free(const Field& field) { return field.column == nullptr && field.use == Use::column; }

class Judge {
 public:
  Judge(OpenTable& table, const std::vector<RawRow>& sample, const HeadingMatcher& matcher, const TableOptions& options)
      : fields_(table.fields),
        layout_(table.layout),
        matcher_(matcher),
        options_(options),
        maker_(matcher, options, table.language, table.layout) {
    evidence_.reserve(fields_.size());
    for (Field& field : fields_)
      evidence_.push_back(
          {field, words_of_heading(with_unit(field)), {sample, field.index, options.knowledge, table.language}});
  }

  void run() {
    for (Evidence& each : evidence_) {
      if (each.field.column != nullptr) rebind_mapped(each);
      std::ranges::move(maker_.claims_of(each), back_inserter(claims_));
    }
    prefer_tag_to_name();
    prefer_names_to_numbers();
    pair_ends();
    std::ranges::stable_sort(claims_, {}, [](const Claim& claim) { return std::pair(claim.match.fit, claim.rank); });
    pair_numbers_with_units();
    for (const Claim& claim : claims_) award(claim);
    use_present_interval();
    attach_units();
    // Letters such as M and W that are no other column's unit are intervals by themselves.
    for (const Claim& claim : claims_) {
      if (claim.use != Use::unit) award(claim);
    }
    find_point();
    describe_plant_items();
    drop_lone_end();
    order_ticks();
    advise_on_interval();
    // A heading that is a column's very name keeps that column's rules, except where the plant has its own words for
    // it.
    for (Field& field : fields_) field.strict = field.is(field.heading) && field.column->type != ColumnType::choice;
  }

 private:
  void rebind_mapped(Evidence& evidence) {
    Claim claim = maker_.claim(evidence, matcher_.as_column(with_unit(evidence.field), *evidence.field.column));
    // The user has chosen it for the row's own job.
    claim.end = End::none;
    if (is_side_job(claim.job)) claim.job = Job::any;
    claim.bind(matcher_, options_);
    taken_.insert(claim.slot());
  }

  /// Of "Machine" over "Feed pump" and "Tag" over "P-101", the tag is the asset. The name may then be the description.
  void prefer_tag_to_name() {
    std::vector<Claim*> rivals;
    for (Claim& claim : claims_) {
      if (claim.is_for("asset")) rivals.push_back(&claim);
    }
    const auto is_tag = [&](const Claim* claim) {
      const Evidence& evidence = *claim->evidence;
      const bool was_own = std::ranges::count(options_.stored_columns, evidence.field.heading) > 0;
      // Under a bare "No." or "ID", a number that differs in each row may be the row's, and not the machine's.
      const bool names_machine = evidence.words.has("tag") || evidence.words.has("asset") ||
                                 evidence.words.has("motor") ||
                                 (!evidence.words.has("area") && evidence.values.variety() < evidence.values.size());
      return !was_own && names_machine && evidence.values.look_like("tag");
    };
    if (rivals.size() < 2 || std::ranges::none_of(rivals, is_tag)) return;
    std::vector<Claim> descriptions;
    for (Claim* rival : rivals) {
      if (is_tag(rival) || rival->evidence->values.look_like("tag")) continue;
      rival->match.fit = Fit::values;
      if (auto claim = maker_.claim(*rival->evidence, "description", Fit::words))
        descriptions.push_back(std::move(*claim));
    }
    std::ranges::move(descriptions, back_inserter(claims_));
  }

  /// A row's number changes when rows are added, so it is a point's name only where nothing else is.
  void prefer_names_to_numbers() {
    const auto is_number = [](const Claim& claim) {
      return claim.is_for("point") && claim.evidence->values.look_like("number");
    };
    const bool has_name = std::ranges::any_of(claims_, [&](const Claim& claim) {
      return claim.is_for("point") && !is_number(claim) && !claim.evidence->values.empty() &&
             claim.match.fit <= Fit::words;
    });
    if (has_name && options_.stored_columns.empty())
      std::erase_if(claims_, [&](const Claim& claim) { return is_number(claim) && claim.match.fit >= Fit::weak; });
  }

  /// A sheet that has two bearings for a row has its other figures in pairs too, whatever it calls the ends.
  void pair_ends() {
    bool has_two_bearings = false;
    for (const std::string_view column : {"bearing", "quantity_g", "strokes"}) {
      std::vector<Claim*> pair;
      for (Claim& claim : claims_) {
        const bool is_first_choice = &claim == claims_.data() || (&claim - 1)->evidence != claim.evidence;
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
      layout_.note(fmt::format("Column {} was taken for the drive end, and {} for the other.",
                               quote(pair[0]->evidence->field.heading), quote(pair[1]->evidence->field.heading)));
    }
  }

  /// With columns for only one end, each row is still one point.
  void drop_lone_end() {
    if (std::ranges::count(fields_, End::drive, &Field::end) > 0 &&
        std::ranges::count(fields_, End::other, &Field::end) > 0)
      return;
    for (Field& field : fields_) field.end = End::none;
  }

  /// Where a machine has several rows, the words beside its name that tell them apart are its points.
  void find_point() {
    const auto is = [](std::string_view column) {
      return [column](const Evidence& each) { return each.field.is(column); };
    };
    const auto asset = std::ranges::find_if(evidence_, is("asset"));
    if (asset == evidence_.end() || std::ranges::any_of(evidence_, is("point")) || !options_.stored_columns.empty())
      return;
    const auto next = std::find_if_not(asset + 1, evidence_.end(), is("description"));
    if (next == evidence_.end() || !is_free(next->field) || is_own_heading(next->field, options_) ||
        next->words.has("foreign"))
      return;
    if (!next->values.look_like("text") || next->values.look_like("figure") ||
        next->values.variety() <= asset->values.variety())
      return;
    if (const auto claim = maker_.claim(*next, "point", Fit::values)) claim->bind(matcher_, options_);
  }

  /// "Sem." and "S" are a week or half a year. Columns of marks run from the shortest interval to the longest.
  void order_ticks() {
    double longest_days = 0;
    for (Field& field : fields_) {
      const auto interval = field.use == Use::tick ? scan_number(field.implied) : std::nullopt;
      if (!interval || interval->unit != "days") continue;
      const bool is_half_year =
          interval->with_point == 7 && longest_days >= 7 && split_heading(field.heading).back().starts_with('s');
      if (is_half_year) field.implied = "6 months";
      longest_days = std::max(longest_days, interval->with_point.value_or(0));
    }
  }

  const Claim* equal_rival_of(const Claim& claim, const std::string& slot) const {
    const auto rival = std::ranges::find_if(claims_, [&](const Claim& other) {
      return other.evidence != claim.evidence && is_free(other.evidence->field) && other.match.fit == claim.match.fit &&
             other.rank == claim.rank && &other > &claim && other.slot() == slot &&
             (claim.match.fit < Fit::weak || !other.evidence->values.empty());
    });
    return rival == claims_.end() ? nullptr : &*rival;
  }

  void award(const Claim& claim) {
    Field& field = claim.evidence->field;
    const std::string slot = claim.slot();
    if (!is_free(field) || (!slot.empty() && taken_.contains(slot))) return;
    // Cells alone do not add a second interval or amount to those that headings name.
    const auto is_alike = [&](const Field& other) {
      return other.column == claim.match.column || (claim.use == Use::amount && other.use == Use::amount) ||
             (other.is_interval() && claim.match.column->name.starts_with("interval_"));
    };
    if (claim.match.fit == Fit::values && claim.match.column != nullptr && claim.job == Job::any &&
        claim.match.unit == nullptr && std::ranges::any_of(fields_, is_alike))
      return;
    const Claim* rival = slot.empty() ? nullptr : equal_rival_of(claim, slot);
    // Of "Site" and "Location", the one that tells more rows apart is the area.
    const bool gives_way =
        rival != nullptr && claim.match.fit >= Fit::weak &&
        (claim.evidence->values.empty() || (claim.is_for("area") && claim.evidence->values.variety() == 1)) &&
        rival->evidence->values.variety() > claim.evidence->values.variety();
    // Of two codes, the one that repeats is the machine's, and the other the job's.
    const bool is_jobs_code = rival != nullptr && claim.match.fit >= Fit::words && claim.is_for("asset") &&
                              rival->evidence->values.variety() < claim.evidence->values.variety();
    if (gives_way || is_jobs_code) return;
    taken_.insert(slot);
    if (rival == nullptr || settle_tie(claim, rival->evidence->field)) claim.bind(matcher_, options_);
  }

  /// Whether the first of the two is taken.
  bool settle_tie(const Claim& claim, const Field& other) {
    const Field& field = claim.evidence->field;
    const std::string_view column = claim.match.column->name;
    if (claim.match.fit < Fit::weak || (claim.match.fit == Fit::weak && column == matcher_.key().name)) {
      layout_.faults.push_back(tie_between(field, other, column));
      return true;
    }
    // The wrong one of two figures would give a wrong date or dose. The wrong one of two names does little harm.
    const bool takes_first =
        claim.match.fit > Fit::weak && claim.match.column->type == ColumnType::text && column != "bearing";
    layout_.note(fmt::format("The columns {} and {} could each be {}, so {} was read. To choose, give {}.",
                             quote(field.heading), quote(other.heading), column, takes_first ? "the first" : "neither",
                             map_flag(column, other.heading)));
    return takes_first;
  }

  /// "Current frequency" is only compared with where zerk has something else to go by.
  void use_present_interval() {
    if (std::ranges::any_of(fields_, [](const Field& field) { return leads_to_a_date(field.column); })) return;
    for (Evidence& each : evidence_) {
      if (!each.field.is("current_interval_days") || each.field.fit <= Fit::name) continue;
      if (const auto claim = maker_.claim(each, "interval", Fit::words)) claim->bind(matcher_, options_);
    }
  }

  /// Numbers beside a column of "Days" and "Months" are intervals in those units, whatever the two headings say.
  void pair_numbers_with_units() {
    const auto is_open = [&](const Evidence& each) {
      return is_free(each.field) && !is_own_heading(each.field, options_) && !each.words.has("foreign");
    };
    for (std::size_t i = 1; i < evidence_.size(); ++i) {
      Evidence& numbers = evidence_[i - 1];
      Evidence& units = evidence_[i];
      if (!is_open(numbers) || !is_open(units) || !numbers.values.look_like("number") ||
          !units.values.look_like("time_unit"))
        continue;
      // "Duration" beside nothing but "Hours" is how long the work takes.
      const auto has_other_claim = [&](const Claim& each) {
        const bool is_interval = each.is_for("interval_h") || each.is_for("interval_days");
        return each.evidence == &numbers &&
               (is_interval ? each.match.unit != nullptr : !each.is_for("minutes") || units.values.variety() < 2);
      };
      auto claim = std::ranges::any_of(claims_, has_other_claim)
                       ? std::nullopt
                       : maker_.claim(numbers, "interval", numbers.words.has("interval") ? Fit::words : Fit::values);
      if (!claim || !taken_.insert(claim->slot()).second) continue;
      claim->bind(matcher_, options_);
      units.field.fit = Fit::values;
      take_units_from(units.field, numbers.field, layout_);
    }
  }

  /// Where a machine is an item of plant, with a "Plant ID", its "Plant description" is no area.
  void describe_plant_items() {
    const bool is_plant = std::ranges::any_of(
        evidence_, [](const Evidence& each) { return each.field.is("asset") && each.words.has("area"); });
    for (Evidence& each : evidence_) {
      if (!is_plant || !each.field.is("area") || !each.words.has("name") ||
          field_for(fields_, "description") != nullptr)
        continue;
      if (const auto claim = maker_.claim(each, "description", Fit::words)) claim->bind(matcher_, options_);
    }
  }

  /// A column of units may stand anywhere, so its cells tell whose it is. Among several, the nearest is taken.
  void attach_units() {
    for (Field& field : fields_) {
      if (field.unit_index) continue;
      if (field.use != Use::amount &&
          (!field.is_interval() || field.use == Use::tick || field.numbers->unit != nullptr))
        continue;
      Evidence* nearest = nullptr;
      const auto distance = [&](const Evidence& units) {
        return units.field.index > field.index ? units.field.index - field.index : field.index - units.field.index + 1;
      };
      for (Evidence& units : evidence_) {
        if (units.field.use != Use::unit || units.values.look_like("amount_unit") != (field.use == Use::amount))
          continue;
        if (nearest == nullptr || distance(units) < distance(*nearest)) nearest = &units;
      }
      if (nearest != nullptr) take_units_from(nearest->field, field, layout_);
    }
    for (Field& field : fields_) {
      if (field.use == Use::unit && std::ranges::count(fields_, field.index, &Field::unit_index) == 0)
        field.use = Use::column;
    }
  }

  void advise_on_interval() {
    for (const Evidence& each : evidence_) {
      const bool looks_like_one =
          each.values.look_like("plain_interval") ||
          ((each.words.has("interval") || (each.words.is_known() && !each.words.unit.empty())) &&
           each.values.look_like("number") && !is_amount_unit(each.words.unit) && !each.words.has("last") &&
           !each.words.has("duration"));
      if (!is_free(each.field) || !looks_like_one || !layout_.interval_advice.empty()) continue;
      layout_.interval_advice =
          fmt::format("Column {} looks like one; to use it, give {}", quote(each.field.heading),
                      map_flag(each.words.unit.starts_with('h') ? "interval_h" : "interval_days", each.field.heading));
    }
  }

  Fields& fields_;
  TableLayout& layout_;
  const HeadingMatcher& matcher_;
  const TableOptions& options_;
  ClaimMaker maker_;
  std::vector<Evidence> evidence_;
  std::vector<Claim> claims_;
  std::set<std::string> taken_;
};

}  // namespace

bool is_written_for_zerk(const Fields& fields, const HeadingMatcher& matcher, const TableOptions& options) {
  std::size_t own_names = 0;
  bool has_key = false, gives_dates = false, hides_dates = false;
  for (const Field& field : fields) {
    if (const Column* column = find_column(matcher.columns(), field.heading)) {
      ++own_names;
      has_key = has_key || column == &matcher.key();
      gives_dates = gives_dates || leads_to_a_date(column);
    } else if (listed_match(field, matcher, options)) {
      return false;
    } else {
      hides_dates = hides_dates ||
                    std::ranges::any_of(rules_fitting(words_of_heading(field.heading)), [&](const HeadingRule* rule) {
                      return leads_to_a_date(rule->column_in(matcher.columns()));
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
  Judge(table, sample, matcher, options).run();
}

}  // namespace zerk::tables
