#include "connectors/tables/values/number_column.hpp"

#include <algorithm>
#include <cmath>

#include "connectors/tables/values/spelling.hpp"
#include "connectors/tables/values/tokens.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

constexpr std::array both_marks{DecimalMark::point, DecimalMark::comma};

/// "every 2 weeks" and "quarterly", as a number and a unit.
std::optional<NumberText> scan_period(std::string_view text) {
  if (lower(text.substr(0, 6)) == "every ") text = trim(text.substr(6));
  return scan_number(meaning("period", squash(text)).value_or(text));
}

}  // namespace

std::optional<NumberText> NumberColumn::scan(const RawCell& cell) const {
  if (cell.kind == CellKind::number) {
    const auto value = parse_number(cell.text);
    // A format may also put mere decoration after the number, such as a bracket or a degree sign.
    const bool is_unit = !cell.detail.empty() && !squash(cell.detail).empty();
    return value ? std::optional(NumberText{value, value, is_unit ? cell.detail : ""}) : std::nullopt;
  }
  if (cell.kind == CellKind::date || cell.kind == CellKind::broken) return std::nullopt;
  if (measure() == Unit::hour || measure() == Unit::hours_per_day) {
    if (const auto hours = scan_elapsed_hours(cell.text)) return NumberText{hours, hours, "h"};
    if (measure() == Unit::hours_per_day && cell.text == "24/7") return NumberText{24, 24, "h"};
  }
  auto number = scan_number(cell.text);
  if (!number && (measure() == Unit::day || measure() == Unit::hour)) return scan_period(cell.text);
  if (number && measure() == Unit::celsius && (number->unit == "°" || number->unit == "º")) number->unit = {};
  return number;
}

const WrittenUnit* NumberColumn::unit_named(std::string_view text) const {
  if (text.empty()) return unit != nullptr ? unit : assumed_;
  // "5 d?" and "500 h+" say more than their unit does.
  if (text.find_first_of("?+<>~*") != std::string_view::npos) return nullptr;
  if (column_ == nullptr) return find_signal_unit(text);
  if (!other_measure) return find_unit(measure(), text);
  const auto* running = find_unit(Unit::hour, text);
  return running != nullptr ? running : find_unit(Unit::day, text);
}

bool NumberColumn::is_possible(double value, const WrittenUnit* written) const {
  // Nobody writes 2.000 h for an interval of two hours.
  const bool in_hours = (written != nullptr ? written->measure : measure()) == Unit::hour;
  if (other_measure && in_hours && value < 1000) return false;
  if (column_ == nullptr || (written != nullptr && written->measure != measure())) return true;
  if (written != nullptr) value = (value + written->offset) * written->factor;
  return value >= column_->lowest && value <= column_->highest;
}

void NumberColumn::survey(const RawCell& cell, std::size_t row) {
  const auto number = cell.text.empty() ? std::nullopt : scan(cell);
  if (!number) return;
  if (unit == nullptr && assumed_ == nullptr) assumed_ = us_unit(measure(), site_units);
  const auto* written = unit_named(number->unit);
  if (written == nullptr && !number->unit.empty()) return;
  any_bare_ = any_bare_ || number->unit.empty();
  if (written != nullptr) {
    const bool other = other_measure == written->measure;
    uses_other_measure_ = uses_other_measure_ || other;
    if ((other || written->converts()) && std::ranges::count(converted_, written) == 0) converted_.push_back(written);
    const bool is_expected = assumed_ != nullptr ? written == assumed_ : !other && !written->converts();
    if (!is_expected && unexpected_ == nullptr) unexpected_ = written;
  }
  survey_mark(*number, written, {row, cell.text});
}

void NumberColumn::survey_within(std::string_view text, std::size_t row) {
  for (const Token& token : tokens_of(text)) {
    if (token.number) survey_mark(*token.number, nullptr, {row, std::string(token.typed)});
  }
}

void NumberColumn::survey_mark(const NumberText& number, const WrittenUnit* written, const Sample& sample) {
  if (number.ambiguous()) {
    if (!doubt_) doubt_ = sample;
    const bool has_comma = std::abs(*number.with_point) > std::abs(*number.with_comma);
    doubt_has_comma_ = doubt_has_comma_ || has_comma;
    doubt_has_small_point_ = doubt_has_small_point_ || (!has_comma && std::abs(*number.with_point) < 100);
    for (const auto mark : both_marks) {
      if (!is_possible(*number.with(mark), written)) impossible_[static_cast<std::size_t>(mark)] = true;
    }
  } else if (!number.with_point || !number.with_comma) {
    auto& proof = proof_[number.with_point ? 0 : 1];
    if (!proof) proof = sample;
  }
}

/// Assumes a decimal point only if that gives a usual size: 1,480 for a speed, 1.125 for a load in kN.
std::optional<DecimalMark> NumberColumn::customary_mark() const {
  const bool small_unit = std::ranges::any_of(converted_, [](const auto* each) { return each->factor < 0.1; });
  const bool thousands_usual = measure() == Unit::rpm || measure() == Unit::hour || small_unit;
  const bool at_odds = thousands_usual ? doubt_has_small_point_ : doubt_has_comma_;
  return at_odds ? std::nullopt : std::optional(DecimalMark::point);
}

void NumberColumn::settle_mark(const Hints& hints, SurveyResult& result) {
  mark_ = hints.stated;
  mark_stated_ = mark_.has_value();
  if (mark_) return;
  const bool mixed = proof_[0] && proof_[1];
  if (mixed && !doubt_) {
    result.assumptions.push_back(fmt::format("has both decimal points ({}) and decimal commas ({})",
                                             quote(proof_[0]->text), quote(proof_[1]->text)));
  }
  if (!doubt_) return;
  const auto number = *scan({doubt_->text});
  const auto choose = [&](std::optional<DecimalMark> mark, std::string_view reason) {
    if (mark_ || !mark || mixed) return;
    mark_ = mark;
    if (*mark == DecimalMark::point && !doubt_has_comma_ && hints.point_is_customary && customary_mark()) return;
    result.assumptions.push_back(fmt::format("{} was read as {}, {}; --decimal says otherwise", quote(doubt_->text),
                                             *number.with(*mark), reason));
  };
  for (const auto mark : both_marks) {
    const auto& proof = proof_[static_cast<std::size_t>(mark)];
    if (proof) choose(mark, fmt::format("to agree with {} in row {}", quote(proof->text), proof->row));
  }
  if (impossible_[0] != impossible_[1])
    choose(both_marks[impossible_[0] ? 1 : 0], "as the other reading is impossible");
  choose(hints.other_columns, "to agree with the other columns");
  if (hints.comma_is_customary) choose(DecimalMark::comma, "as is usual in the language of the headings");
  if (hints.point_is_customary) choose(customary_mark(), "taking the comma to mark thousands");
  if (mark_) return;
  result.doubt = {doubt_->row, "", doubt_->text,
                  fmt::format("is ambiguous: it could be {} or {}", *number.with_point, *number.with_comma)};
  result.flag = "--decimal point or --decimal comma";
}

SurveyResult NumberColumn::settle(const Hints& hints) {
  SurveyResult result;
  settle_mark(hints, result);
  const bool assumes = unit == nullptr && any_bare_ && unexpected_ == nullptr && measure() != Unit::none && !needs_unit;
  for (const auto* written : converted_) {
    if (other_measure != written->measure && !assumes)
      result.assumptions.push_back(conversion_note(*written, site_units));
  }
  if (uses_other_measure()) {
    result.assumptions.emplace_back(
        other_measure == Unit::hour
            ? "hours count as running hours"
            : "days, weeks, months and years count by the calendar, with 30.44 days to a month");
  }
  if (assumes) {
    result.assumptions.push_back(fmt::format("states no unit, so it was read as {}",
                                             (assumed_ != nullptr ? *assumed_ : own_unit(measure())).name));
  }
  return result;
}

Result<Amount> NumberColumn::read(const RawCell& cell) const {
  if (cell.kind == CellKind::broken) return refuse("{}", cell.detail);
  if (cell.kind == CellKind::date) {
    return refuse("not a number: the spreadsheet has made it a date; format the cell as a number and type it again");
  }
  const auto number = scan(cell);
  if (!number) return refuse("not a number");
  const auto* written = unit_named(number->unit);
  if (written == nullptr && !number->unit.empty()) {
    if (measure() == Unit::none || squash(number->unit).empty() || has_digit(number->unit))
      return refuse("not a single number");
    return refuse("{} is not a unit of this column, which takes {}", quote(number->unit), unit_names(measure()));
  }
  if (written == nullptr && needs_unit) {
    return refuse(
        "has no unit; put one in the cell or the heading, such as (days) or (hours). "
        "For days, give --map interval_days=HEADING; for running hours, give --map interval_h=HEADING");
  }
  if (number->unit.empty() && unit == nullptr && column_ != nullptr && unexpected_ != nullptr) {
    return refuse("has no unit, while other cells of the column are in {}; put one in the cell or the heading",
                  unexpected_->name);
  }
  auto value = number->with_point ? number->with_point : number->with_comma;
  if (mark_stated_ || number->ambiguous()) value = number->with(mark_.value_or(DecimalMark::point));
  if (!value) return refuse("not a number with a decimal {}, which --decimal asks for", name_of(*mark_));
  if (written == nullptr) return Amount{*value, measure()};
  const double converted = written->convert(*value);
  if (!std::isfinite(converted)) return refuse("too large a number");
  return Amount{converted, written->measure};
}

}  // namespace zerk::tables
