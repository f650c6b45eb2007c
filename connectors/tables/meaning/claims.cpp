#include "connectors/tables/meaning/claims.hpp"

#include <algorithm>

#include "connectors/tables/layout/binding.hpp"
#include "connectors/tables/meaning/heading_rules.hpp"
#include "connectors/tables/values/amount_text.hpp"
#include "connectors/tables/values/interval_text.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

using Shapes = std::initializer_list<std::pair<std::string_view, std::string_view>>;

/// The target for the first shape that the cells have.
std::optional<std::string_view> target_by(const ColumnValues& values, Shapes shapes) {
  const auto* found = std::ranges::find_if(shapes, [&](const auto& each) { return values.look_like(each.first); });
  return found == shapes.end() ? std::nullopt : std::optional(found->second);
}

/// What a listed heading stands for where its cells show that it is not the usual: "Lubrication" over "EP2".
std::optional<std::string_view> other_target(const HeadingMatch& match, const ColumnValues& values) {
  const std::string_view column = match.column->name;
  if (column == "lubricant")
    return target_by(values, {{"kind", "lubrication"}, {"amount", "amount"}, {"plain_interval", "interval"}});
  if (column == "lubrication" && !values.look_like("kind"))
    return target_by(values, {{"lubricant", "lubricant"}, {"plain_interval", "interval"}, {"task", "task"}});
  if (column == "bearing" && !values.look_like("designation")) return target_by(values, {{"end", "point"}});
  if (column == "oil_type" && !values.empty() && values.share_listed(*match.column) == 0) return "lubricant";
  if (column == "bearing_type") return target_by(values, {{"only_designation", "bearing"}});
  if (column == "description") return target_by(values, {{"task", "task"}, {"end", "point"}});
  if (column == "area" && match.fit == Fit::weak) return target_by(values, {{"end", "point"}});
  return std::nullopt;
}

/// The unit of a bare number under an amount's heading. "Qty" alone gives none: it may count pieces, strokes or litres.
std::string implied_unit(const HeadingMatch& match, const Evidence& evidence, Units units) {
  const HeadingWords& words = evidence.words;
  if (is_amount_unit(words.unit)) return words.unit;
  if (match.fit > Fit::synonym) return "";
  const bool in_us_units = units == Units::us && match.unit == nullptr;
  if (match.column->name == "oil_l") return in_us_units ? "gal" : "l";
  if (match.fit > Fit::name && !words.has("grease") && squash(evidence.field.heading) != "dose") return "";
  return in_us_units ? "oz" : "g";
}

/// Empty unless its figures would be taken for something that they are not.
std::string_view why_unreadable(const Evidence& evidence) {
  const HeadingWords& words = evidence.words;
  const ColumnValues& values = evidence.values;
  if ((words.has("last") || words.has("next")) && interval_unit(words.unit) != nullptr && !values.look_like("date")) {
    return "holds an hour meter's readings, and no dates. It is kept as yours. Without the date of the last service, a "
           "row gets a place in the first round";
  }
  const bool is_scaled = counts_in_multiples(evidence.field.heading) &&
                         (words.has("interval") || words.has("amount")) && values.look_like("number") &&
                         !values.look_like("tick");
  return is_scaled ? "counts in multiples of its unit, so it was not read. Write its figures out in full" : "";
}

}  // namespace

std::string Claim::slot() const {
  if (use == Use::method || use == Use::tick || use == Use::unit || is_for("remarks")) return "";
  // "Motor" under one heading and "DE" under another are one point's name.
  if (is_for("point") && match.fit == Fit::words && evidence->words.is_known() && evidence->values.look_like("text"))
    return "";
  std::string what(match.column->name);
  if (use == Use::amount)
    what = implied.empty() ? "amount" : find_unit(Unit::gram, implied) != nullptr ? "weight" : "volume";
  if (is_among(what, {"interval_h", "interval_days"})) what = match.unit == nullptr ? "interval" : match.unit->name;
  return fmt::format("{} {} {}", what, name_of(job), static_cast<int>(end));
}

void Claim::bind(const HeadingMatcher& matcher, const TableOptions& options) const {
  Field& field = evidence->field;
  if (match.column != nullptr) field.bind(match, matcher.columns(), options);
  field.fit = match.fit;
  field.use = use;
  field.job = job;
  field.end = end;
  field.implied = implied;
  const std::string& other = evidence->words.other_unit;
  if (use == Use::amount && is_amount_unit(other) &&
      (find_unit(Unit::gram, other) == nullptr) != (find_unit(Unit::gram, implied) == nullptr))
    field.other_unit = other;
  field.unit_is_assumed = evidence->words.unit.empty() && match.fit != Fit::mapped;
}

Claim ClaimMaker::claim(Evidence& evidence, const HeadingMatch& match) const {
  Claim made{&evidence, match};
  const std::string_view column = match.column->name;
  const bool is_amount = is_among(column, {"quantity_g", "oil_l"});
  if (is_amount || is_among(column, {"lubricant", "strokes", "interval_h", "interval_days", "last_service", "next_due",
                                     "first_interval_h"}))
    made.job = job_in(evidence.words);
  if (is_amount || is_among(column, {"lubricant", "strokes", "interval_h", "interval_days", "last_service", "next_due",
                                     "bearing", "temp_c"}))
    made.end = end_in(evidence.words);
  if (is_amount && evidence.field.heading != column) {
    made.use = Use::amount;
    made.implied = implied_unit(match, evidence, options_.knowledge.units);
  }
  return made;
}

std::optional<Claim> ClaimMaker::claim(Evidence& evidence, std::string_view target, Fit fit) const {
  if (target == "method" || target == "unit") {
    if (matcher_.key().name != "asset") return std::nullopt;
    return Claim{&evidence, {nullptr, fit}, 0, target == "unit" ? Use::unit : Use::method};
  }
  const WrittenUnit* time = interval_unit(evidence.words.unit);
  if (target == "amount")
    target = job_in(evidence.words) == Job::oil ||
                     (find_unit(Unit::litre, evidence.words.unit) != nullptr && evidence.words.unit.starts_with('l'))
                 ? "oil_l"
                 : "quantity_g";
  const bool is_interval = target == "interval";
  if (is_interval) target = time != nullptr && time->measure == Unit::day ? "interval_days" : "interval_h";
  const Column* column = find_column(matcher_.columns(), target);
  if (column == nullptr || options_.map.contains(target)) return std::nullopt;
  if (is_interval && time == nullptr && options_.map.contains("interval_days")) return std::nullopt;
  HeadingMatch match = matcher_.as_column(with_unit(evidence.field), *column);
  match.fit = fit;
  if (is_interval) std::tie(match.unit, match.either_measure) = std::pair(time, time == nullptr);
  if (match.wrong_unit && !is_interval && column->unit != Unit::gram && column->unit != Unit::litre)
    return std::nullopt;
  return claim(evidence, match);
}

bool ClaimMaker::was_stored(std::string_view column) const {
  return std::ranges::count(options_.stored_columns, column) > 0;
}

std::optional<Claim> ClaimMaker::listed_claim(Evidence& evidence) const {
  const auto match = listed_match(evidence.field, matcher_, options_);
  if (!match) return std::nullopt;
  const Column& column = *match->column;
  const ColumnValues& values = evidence.values;
  const std::string heading = quote(evidence.field.heading);
  if (column.type == ColumnType::time && interval_unit(evidence.words.unit) != nullptr && !values.look_like("date"))
    return std::nullopt;
  if (match->wrong_unit) {
    if (!is_amount_unit(evidence.words.unit)) evidence.with_wrong_unit = match;
    return std::nullopt;
  }
  // A point or a task of another name would be a new one beside those that an earlier release stored.
  const auto other = other_target(*match, values);
  if (other && !(is_among(*other, {"point", "task"}) && was_stored(column.name)))
    return claim(evidence, *other, Fit::values);
  if ((column.name == "lubricant" || column.type == ColumnType::number) && values.look_like("cross"))
    return std::nullopt;
  // A job plan's code, such as PM-1234, is no title.
  if (column.name == "task" && values.look_like("tag") && !values.look_like("some_task")) return std::nullopt;
  if (column.name == "bearing" && match->fit == Fit::weak && !values.empty() && !values.look_like("designation") &&
      !was_stored(column.name))
    return std::nullopt;
  if (column.type == ColumnType::choice && column.name != "lubrication" && !values.empty() &&
      values.share_listed(column) == 0) {
    layout_.note(
        fmt::format("Column {} holds your own words, such as {}, and not those of zerk's {}. It is kept as yours.",
                    heading, quote(values.first()), column.name));
    evidence.field.is_explained = true;
    return std::nullopt;
  }
  return claim(evidence, *match);
}

/// A column of marks under "Weekly", "500 h" or "Grease".
std::optional<Claim> ClaimMaker::tick_claim(Evidence& evidence) const {
  const ColumnValues& values = evidence.values;
  if (!values.look_like("tick") && !values.look_like("task")) return std::nullopt;
  auto made = claim(evidence, "interval", Fit::words);
  if (!made) return std::nullopt;
  made->use = Use::tick;
  // The interval is the end of the heading, which may have the heading above it in front.
  for (std::string_view rest = evidence.field.heading; !rest.empty();
       rest = rest.substr(std::min(rest.find(' '), rest.size() - 1) + 1)) {
    const IntervalText read = read_interval(rest, {language_, DecimalMark::point, interval_unit(evidence.words.unit)});
    if (read.terms.size() != 1 || read.has_other_words) continue;
    made->implied = fmt::format("{} {}", rounded(read.terms[0].value, 4), read.terms[0].in_hours ? "h" : "days");
    return made;
  }
  const bool names_kind = evidence.words.ideas.size() == 1 && (made->job == Job::grease || made->job == Job::oil);
  return names_kind && evidence.words.is_known() && values.look_like("tick") ? made : std::nullopt;
}

std::vector<Claim> ClaimMaker::claims_of(Evidence& evidence) const {
  std::vector<Claim> claims;
  if (evidence.field.column != nullptr || is_own_heading(evidence.field, options_)) return claims;
  const auto add = [&](std::optional<Claim> made, std::size_t rank) {
    if (!made) return;
    made->rank = rank;
    claims.push_back(std::move(*made));
  };
  const ColumnValues& values = evidence.values;
  const bool is_new = !was_stored(evidence.field.heading);
  // Beside a column of intervals, a count of times is not needed.
  const auto period = is_new && values.look_like("number") ? period_counted_in(evidence.field.heading) : std::nullopt;
  if (auto times = period ? claim(evidence, "interval", Fit::values) : std::nullopt) {
    std::tie(times->use, times->implied) = std::pair(Use::times, *period);
    std::tie(times->match.unit, times->match.either_measure) = std::pair(nullptr, true);
    return {*times};
  }
  add(listed_claim(evidence), 0);
  if (!is_new || evidence.words.has("foreign")) return claims;
  if (const auto why = why_unreadable(evidence); !why.empty() && claims.empty()) {
    layout_.note(fmt::format("Column {} {}.", quote(evidence.field.heading), why));
    evidence.field.is_explained = true;
    return claims;
  }
  if (const auto tick = claims.empty() ? tick_claim(evidence) : std::nullopt) return {*tick};

  for (const FittingRule& fitting : rules_fitting(evidence.words)) {
    const HeadingRule* rule = fitting.rule;
    const auto holds = [&](const std::string& shape) {
      if (shape == "listed")
        return rule->column_in(matcher_.columns()) != nullptr &&
               values.share_listed(*rule->column_in(matcher_.columns())) >= 0.5;
      const bool heading_has_unit = !evidence.words.unit.empty() && (shape == "interval" || shape == "amount");
      return shape.empty() || values.look_like(shape) || (heading_has_unit && values.look_like("figure"));
    };
    const bool may_be_empty = (rule->values == "date" || rule->values == "interval_or_number") && values.empty();
    if ((holds(rule->values) || may_be_empty) && (fitting.stray_words == 0 || holds(rule->proof)))
      add(claim(evidence, rule->target, Fit::words), 1 + rule->rank + 1000 * fitting.stray_words);
  }
  // A heading that zerk knows to mean something else outweighs the cells: "Lead time" over "2 weeks".
  const bool means_other = std::ranges::any_of(
      words("duration", "last", "next", "first", "remark", "speed", "tag", "asset", "crew", "area", "stock"),
      [&](std::string_view idea) { return evidence.words.has(idea); });
  const auto by_values = means_other ? std::nullopt
                                     : target_by(values, {{"kind", "lubrication"},
                                                          {"plain_interval", "interval"},
                                                          {"amount", "amount"},
                                                          {"only_designation", "bearing"},
                                                          {"task", "task"},
                                                          {"lubricant", "lubricant"},
                                                          {"end", "point"},
                                                          {"amount_unit", "unit"},
                                                          {"time_unit", "unit"},
                                                          {"state", "machine_state"}});
  if (by_values) add(claim(evidence, *by_values, Fit::values), 0);
  // An hour meter's readings are not round, but intervals are.
  if (!means_other && evidence.words.unknown_words > 0 && interval_unit(evidence.words.unit) != nullptr &&
      values.look_like("round"))
    add(claim(evidence, "interval", Fit::values), 0);
  return claims;
}

}  // namespace zerk::tables
