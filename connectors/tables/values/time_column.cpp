#include "connectors/tables/values/time_column.hpp"

#include <algorithm>

#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

constexpr std::array all_orders{DateOrder::dmy, DateOrder::mdy, DateOrder::ymd};

std::string day_text(std::chrono::sys_days day) { return rfc3339(day).substr(0, 10); }

/// The different days that a date could be.
std::vector<std::string> readings_of(const DateText& date) {
  std::vector<std::string> readings;
  for (const auto& day : date.days) {
    if (day && std::ranges::count(readings, day_text(*day)) == 0) readings.push_back(day_text(*day));
  }
  return readings;
}

/// From a pattern in English, French, German or Spanish letters: dd/mm/yyyy, jj/mm/aa, TT.MM.JJJJ.
std::optional<DateOrder> order_in_pattern(const std::string& hint) {
  std::string letters;
  for (const char c : lower(hint.substr(0, hint.find_first_of("hH")))) {
    if (is_letter(c) && !letters.ends_with(c)) letters.push_back(c);
  }
  if (letters == "dmy" || letters == "jma" || letters == "tmj" || letters == "dma") return DateOrder::dmy;
  return from_name<DateOrder>(letters);
}

}  // namespace

bool TimeColumn::take_hint(std::string_view hint) {
  const std::string text(trim(hint));
  if (const auto pattern = order_in_pattern(text)) {
    if (!order) order = pattern;
  } else if (const auto fixed = scan_utc_offset(text)) {
    offset = fixed;
  } else if (const auto named = text.find('/') != std::string::npos ? Zone::named(text) : refuse("no zone")) {
    zone = *named;
  } else {
    return meaning("time_remark", squash(text)).has_value();
  }
  return true;
}

void TimeColumn::take_heading_remark(std::string_view remark) {
  if (!remark.empty() && !take_hint(remark)) strange_remark_ = remark;
}

std::optional<DateText> TimeColumn::scan(const RawCell& cell) const {
  if (cell.kind == CellKind::broken || cell.kind == CellKind::duration) return std::nullopt;
  auto date = scan_date(cell.text, counts_from_1904);
  // A two-digit year is read first only in an all-numeric date with dashes (26-01-25), if the user stated that order,
  // or if no other order fits.
  if (date && date->short_year && order != DateOrder::ymd && (date->days[0] || date->days[1])) {
    if (date->separator != '-' || std::ranges::count_if(cell.text.substr(0, 6), is_letter) > 0) date->days[2].reset();
  }
  return date;
}

void TimeColumn::survey(const RawCell& cell, std::size_t row) {
  // An ISO date such as 2026-01-25 says nothing about the order of other dates. Skipping it keeps long files fast.
  if (cell.text.empty() || (cell.text.size() >= 10 && cell.text[4] == '-' && cell.text[7] == '-')) return;
  const auto date = scan(cell);
  if (!date) return;
  const auto keep = [&](std::optional<Sample>& sample, bool wanted) {
    if (wanted && !sample) sample = {row, cell.text};
  };
  keep(short_year_, date->short_year);
  keep(month_only_, date->month_only);
  keep(day_count_, date->day_count);
  const auto& [dmy, mdy, ymd] = date->days;
  // A date that reads the same whether day or month comes first says nothing about those two.
  if (dmy && dmy == mdy && (!ymd || ymd == dmy)) return;
  for (std::size_t i = 0; i < against_.size(); ++i) keep(against_[i], !date->days[i]);
  if (dmy.has_value() + mdy.has_value() + ymd.has_value() < 2) return;
  keep(doubt_, true);
  all_dotted_ = all_dotted_ && date->separator == '.';
}

std::optional<DateOrder> TimeColumn::proven() const {
  const auto open = [](const auto& sample) { return !sample; };
  if (std::ranges::count_if(against_, open) != 1) return std::nullopt;
  return all_orders[static_cast<std::size_t>(std::ranges::find_if(against_, open) - against_.begin())];
}

void TimeColumn::settle_order(std::optional<DateOrder> other_columns, SurveyResult& result) {
  settled_ = order ? order : proven();
  if (order) return;
  result.flag = "--date-order dmy or --date-order mdy";
  if (against_[0] && against_[1] && against_[2]) {
    const auto [first, second] =
        std::minmax(*against_[0], *against_[1], [](auto& a, auto& b) { return a.row < b.row; });
    result.doubt = {second.row, "", second.text,
                    fmt::format("has day and month in another order than {} in row {}", quote(first.text), first.row)};
    return;
  }
  if (!doubt_) return;
  const auto date = *scan({doubt_->text});
  std::string_view reason = "to agree with the rest of the column";
  const auto choose = [&](std::optional<DateOrder> choice, std::string_view why) {
    if (settled_ || !choice || against_[static_cast<std::size_t>(*choice)]) return;
    settled_ = choice;
    reason = why;
  };
  choose(other_columns, "to agree with the other dates in the file");
  if (all_dotted_) choose(DateOrder::dmy, "since dates with dots have the day first");
  if (day_first_is_customary) choose(DateOrder::dmy, "as is usual in the language of the headings");
  if (settled_) {
    result.assumptions.push_back(
        fmt::format("{} was read as {}, {}", quote(doubt_->text), day_text(*date.in(*settled_)), reason));
    return;
  }
  result.doubt = {doubt_->row, "", doubt_->text, "is ambiguous: it could be " + join(readings_of(date), " or ")};
  if (!against_[2]) result.flag = "--date-order dmy, mdy or ymd";
}

SurveyResult TimeColumn::settle(std::optional<DateOrder> other_columns) {
  SurveyResult result;
  settle_order(other_columns, result);
  const auto tell = [&](const std::optional<Sample>& sample, std::string_view what) {
    const auto stamp = sample && !result.doubt ? read({sample->text}) : refuse("nothing to tell");
    if (!stamp) return;
    result.assumptions.push_back(
        fmt::format("{} {}, and was read as {}", quote(sample->text), what, zone.date(stamp->first)));
  };
  if (!strange_remark_.empty()) {
    result.assumptions.push_back(fmt::format("{} is no zone or date pattern that zerk knows, so times were read in {}",
                                             quote(strange_remark_), zone.name()));
  }
  tell(short_year_, "has a two-digit year");
  tell(month_only_, "gives no day");
  tell(day_count_, "looks like a spreadsheet's count of days");
  return result;
}

Result<Stamp> TimeColumn::read(const RawCell& cell) const {
  if (cell.kind == CellKind::broken) return refuse("{}", cell.detail);
  const auto date = scan(cell);
  if (!date) return refuse("not a date; write it as 2026-03-01, 2026-03-01 14:05 or 1 March 2026");
  auto day = settled_ ? date->in(*settled_) : std::nullopt;
  if (!day && (!settled_ || date->days[0] == date->days[1])) day = date->days[0] ? date->days[0] : date->days[1];
  if (!day && !settled_) day = date->days[2];
  if (!day) return refuse("not a date in the order {}, which the column has", name_of(*settled_));
  const Time shown = *day + date->clock.value_or(Duration(0));
  if (const auto fixed = date->offset ? date->offset : offset) return Stamp{shown - *fixed, shown - *fixed};
  const LocalTime local(shown.time_since_epoch());
  return Stamp{zone.to_utc(local), zone.to_utc(local, true)};
}

}  // namespace zerk::tables
