#include "connectors/tables/history/history_rows.hpp"

#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/life/sample.hpp"

namespace zerk::tables {
namespace {

std::optional<bool> read_state(std::string_view text) {
  if (const auto flag = read_flag(text)) return flag;
  const auto state = meaning("state", squash(text));
  return state ? std::optional(*state == "yes") : std::nullopt;
}

}  // namespace

void HistoryRows::reject(Rejection reason, const Field& field, std::string_view cause) {
  const std::string column = field.column == nullptr || plan_.times.size() > 1 ? field.heading : field.name();
  sink_.reject(reason, describe({row_->number, column, (*row_)[field.index].text, std::string(cause)}));
}

bool HistoryRows::name_in(const Field* field, std::string_view otherwise, std::string& name) {
  name.clear();
  bool unused = false;
  if (field != nullptr) {
    const auto read = canonical_text(*field, (*row_)[field->index], name, unused);
    if (!read) return reject(Rejection::malformed, *field, read.error().message), false;
  }
  if (name.empty()) name = otherwise;
  return true;
}

bool HistoryRows::identify(const ValueColumn& column, Reading& reading) {
  std::optional<Signal> signal = column.signal;
  const bool owned = !asset_.empty() || !store_.empty();
  if (!signal) {
    reading.name = column.tag.empty() ? tag_ : column.tag;
    if (reading.name.empty()) return reject(Rejection::malformed, *plan_.tag, "is empty"), false;
    // If the row names an asset, a "tag" such as Temperature means that signal of the asset.
    if (owned && matched_tag_ != tag_) tag_match_ = matcher_.match(matched_tag_ = tag_);
    if (owned && tag_match_ && !tag_match_->wrong_unit) signal = from_name<Signal>(tag_match_->column->name);
    if (!signal) return true;
  }
  if (!owned) {
    const Field& owner = plan_.asset != nullptr ? *plan_.asset : *plan_.store;
    return reject(Rejection::malformed, owner, "is empty, so nothing says whose reading this is"), false;
  }
  reading.signal = *signal;
  reading.origin = asset_.empty() ? Origin::store : point_.empty() ? Origin::asset : Origin::point;
  reading.name = asset_.empty() ? store_ : asset_;
  if (reading.origin == Origin::point) reading.point = point_;
  return true;
}

bool HistoryRows::read_time(std::size_t index, Stamp& stamp) {
  const Field& field = *plan_.times[index];
  const RawCell* cell = &(*row_)[field.index];
  if (cell->empty()) return reject(Rejection::bad_time, field, "is empty"), false;
  auto read = field.times->read(*cell);
  if (read && plan_.time_of_day != nullptr) {
    const RawCell& clock = (*row_)[plan_.time_of_day->index];
    // Some exports add 00:00 to the date column, and some put the date in the time column too.
    const auto midnight = cell->text.find(" 00:00");
    joined_time_.text.assign(cell->text, 0, midnight).append(" ").append(clock.text);
    read = field.times->read(joined_time_);
    if (!read && clock.text.size() > 12) read = field.times->read(clock);
    if (!read || clock.empty()) return reject(Rejection::bad_time, *plan_.time_of_day, "not a time of day"), false;
  }
  if (!read) return reject(Rejection::bad_time, field, read.error().message), false;
  stamp = *read;
  if (stamp.first == stamp.second) last_plain_time_ = stamp.first;
  return true;
}

/// When summer time ends, one hour occurs twice. A signal's readings belong to the first occurrence until their time
/// stops advancing, and to the second after that. In a file with the newest row first, it is the reverse.
Time HistoryRows::choose(Stamp stamp, const Reading& reading) {
  if (stamp.first == stamp.second) return stamp.first;
  const bool newest_first = last_plain_time_ > stamp.second && last_plain_time_ - stamp.second < one_day;
  const auto key = fmt::format("{}\n{}\n{}", reading.name, reading.point, name_of(reading.signal));
  const auto [place, added] = folds_.try_emplace(key, Fold{stamp.first});
  Fold& fold = place->second;
  if (std::chrono::abs(stamp.first - fold.last) > one_day) {
    fold.crossed = false;
  } else if (!added && (newest_first ? stamp.first >= fold.last : stamp.first <= fold.last)) {
    fold.crossed = true;
  }
  fold.last = stamp.first;
  return fold.crossed != newest_first ? stamp.second : stamp.first;
}

Result<double> HistoryRows::in_stated_unit(double value, const ValueColumn& column, const Reading& reading) const {
  const std::string_view text = plan_.unit != nullptr ? std::string_view((*row_)[plan_.unit->index].text) : "";
  const bool named_by_tag = !column.signal && reading.origin != Origin::tag;
  const auto& cell = (*row_)[column.field->index];
  const bool has_own_unit = !is_digit(cell.text.back()) || !cell.detail.empty();
  const WrittenUnit* heading_unit = column.field->numbers->unit;
  if (has_own_unit || (heading_unit != nullptr && heading_unit->converts())) return value;
  if (marks_nothing(text) || plan_.value_columns.size() > 1) {
    return named_by_tag && tag_match_->unit != nullptr ? tag_match_->unit->convert(value) : value;
  }
  if (reading.origin == Origin::tag) {
    const auto* unit = find_signal_unit(text);
    return unit != nullptr ? unit->convert(value) : value;
  }
  const Unit measure = find_column(matcher_.columns(), name_of(reading.signal))->unit;
  if (const auto* unit = find_unit(measure, text)) return unit->convert(value);
  return refuse("{} is not a unit of {}", quote(text), name_of(reading.signal));
}

bool HistoryRows::read_value(const ValueColumn& column, Reading& reading) {
  const Field& field = *column.field;
  const RawCell& cell = (*row_)[field.index];
  if (column.quality) {
    const Quality& quality = plan_.qualities[*column.quality];
    const auto good = quality.counts() ? quality.marks.is_good((*row_)[quality.field->index]) : true;
    if (!good) return reject(Rejection::malformed, *quality.field, "not a known quality, such as Good or 192"), false;
    if (!*good) return true;
  }
  if (is_formula_error(cell.text) && cell.text != "#N/A" && formula_errors_.second++ == 0)
    formula_errors_.first = fmt::format("{} in row {}, under {}", cell.text, row_->number, quote(field.heading));
  if (marks_bad_value(cell)) return true;
  if (cell.kind != CellKind::broken && marks_nothing(cell.text)) return false;
  const bool is_flag = reading.origin != Origin::tag && reading.signal == Signal::running;
  auto value = is_flag ? refuse("not yes or no, 1 or 0") : field.numbers->read(cell).and_then([&](Amount amount) {
    return in_stated_unit(amount.value, column, reading);
  });
  if (!value && (is_flag || reading.origin == Origin::tag)) {
    if (const auto state = read_state(cell.text)) value = *state ? 1 : 0;
  }
  if (!value) return reject(Rejection::malformed, field, value.error().message), false;
  const auto [lowest, highest] = possible_range(reading.signal);
  if (reading.origin != Origin::tag && (*value < lowest || *value > highest)) {
    return reject(Rejection::impossible_value, field, fmt::format("is not between {} and {}", lowest, highest)), false;
  }
  reading.value = *value;
  return true;
}

void HistoryRows::read(const RawRow& row, const std::string& fault) {
  row_ = &row;
  if (!fault.empty()) return sink_.reject(Rejection::malformed, describe({row.number, "", "", fault}));
  if (!name_in(plan_.store, "", store_) || !name_in(plan_.asset, store_.empty() ? telemetry_.asset : "", asset_) ||
      !name_in(plan_.point, telemetry_.point, point_) || !name_in(plan_.tag, "", tag_)) {
    return;
  }
  if (tag_.empty() && !name_in(plan_.signal, "", tag_)) return;
  const std::string_view hold_text = plan_.hold_s != nullptr ? std::string_view(row[plan_.hold_s->index].text) : "";
  const auto hold_s = parse_number(hold_text);
  if (!hold_text.empty() && hold_s.value_or(0) < 1)
    return reject(Rejection::malformed, *plan_.hold_s, "is not a number of seconds");
  if (hold_s && *hold_s / 3600 > in_hours(zerk::Sample::longest_hold))
    return reject(Rejection::malformed, *plan_.hold_s, "is over 35 days, the longest that a reading can hold");
  // WinCC marks a stop of its runtime with a row such as $RT_OFF$.
  if (tag_.starts_with("$RT_")) return;
  if (store_.empty()) store_ = telemetry_.store;
  const bool shared_time = plan_.times.size() == 1;
  Stamp stamp;
  if (shared_time && !read_time(0, stamp)) return;
  for (const auto& column : plan_.value_columns) {
    const RawCell& cell = row[column.field->index];
    // Many historians write a gap as an empty value with bad quality. If several signals share the quality column, an
    // empty cell only means that this signal has no reading in the row.
    const bool may_be_gap =
        column.quality && (plan_.value_columns.size() == 1 || plan_.qualities[*column.quality].of_one_tag);
    if (cell.empty() && cell.kind != CellKind::null && !may_be_gap) continue;
    Reading reading{.hold = hold_s ? from_hours(*hold_s / 3600) : telemetry_.hold, .row = row.number};
    if (!identify(column, reading)) return;
    if (!read_value(column, reading) || (!shared_time && !read_time(*column.time, stamp))) continue;
    reading.time = choose(stamp, reading);
    sink_.take(reading);
  }
}

}  // namespace zerk::tables
