#include "connectors/tables/history/history_plan.hpp"

#include <algorithm>

#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

constexpr Column time_of_day_column{"time of day"};

bool heading_is(const Field& field, std::initializer_list<std::string_view> keys) {
  return std::ranges::count(keys, squash(split_brackets(field.heading).first)) > 0;
}

/// "TT101" from "TT101 Quality" or "TT101.Quality".
std::optional<std::string> owner_of(std::string_view heading, std::initializer_list<std::string_view> endings) {
  const auto cut = heading.find_last_of(" ._:/");
  if (cut == std::string_view::npos || std::ranges::count(endings, squash(heading.substr(cut + 1))) == 0) return {};
  const auto owner = heading.substr(0, heading.find_last_not_of(" ._:/-", cut) + 1);
  return owner.empty() ? std::nullopt : std::optional(std::string(owner));
}

class Planner {
 public:
  Planner(OpenTable& table, const HeadingMatcher& matcher, const TableOptions& options)
      : table_(table), fields_(table.fields), matcher_(matcher), options_(options) {}

  HistoryPlan plan(const TelemetryOptions& telemetry) {
    set_aside_time_of_day();
    bind_fields(fields_, matcher_, options_, table_.layout);
    if (const Field* ts = field_for(fields_, "ts")) plan_.times.push_back(ts);
    plan_.time_of_day = field_for(fields_, time_of_day_column.name);
    if (plan_.time_of_day != nullptr && !plan_.times.empty()) {
      field_for(fields_, "ts")->times->take_hint(split_brackets(plan_.time_of_day->heading).second);
    }
    plan_.asset = field_for(fields_, "asset");
    plan_.point = field_for(fields_, "point");
    plan_.store = field_for(fields_, "store");
    plan_.tag = field_for(fields_, "tag");
    plan_.unit = field_for(fields_, "unit");
    const bool owned =
        plan_.asset != nullptr || plan_.store != nullptr || !telemetry.asset.empty() || !telemetry.store.empty();
    if (table_.layout.faults.empty()) choose_shape(owned);
    if (plan_.times.empty() && (table_.layout.faults.empty() || !options_.map.contains("ts")))
      table_.fault_no_key("ts");
    return std::move(plan_);
  }

 private:
  void set_aside_time_of_day() {
    const auto mapped = options_.map.find("ts");
    const auto is_date = [&](const Field& field) {
      return heading_is(field, {"date", "datum", "fecha", "day"}) &&
             (mapped == options_.map.end() || same_heading(field.heading, mapped->second));
    };
    const auto time = std::ranges::find_if(
        fields_, [](const Field& field) { return heading_is(field, {"time", "zeit", "uhrzeit", "heure", "hora"}); });
    if (time != fields_.end() && std::ranges::any_of(fields_, is_date)) time->bind({&time_of_day_column}, {}, options_);
  }

  void fault(std::string message) { table_.layout.faults.push_back({.message = std::move(message)}); }

  void choose_shape(bool owned) {
    Field* value = field_for(fields_, "value");
    for (const auto& field : fields_) {
      const auto signal = field.column != nullptr ? from_name<Signal>(field.column->name) : std::nullopt;
      if (signal) plan_.series.push_back({&field, signal});
    }
    const auto is_unknown = [](const Field& field) { return field.column == nullptr; };
    const bool named_signal =
        std::ranges::any_of(plan_.series, [](auto& each) { return each.field->fit <= Fit::name; });
    if (plan_.tag != nullptr && value != nullptr) {
      if (!owned) plan_.series.clear();
      read_as_tag(*value, "");
    } else if (!plan_.series.empty() && !owned && (named_signal || std::ranges::none_of(fields_, is_unknown))) {
      fault(
          fmt::format("nothing says whose readings these are; give --asset NAME (or --store NAME), or name the "
                      "column that does with --map asset=HEADING. The headings are {}",
                      list_headings(fields_)));
    } else if (plan_.series.empty() && (owned || value != nullptr || plan_.tag != nullptr)) {
      fault_no_signal(value, owned);
    } else if (!owned) {
      return plan_tag_columns();
    }
    share_time_and_quality();
    if (table_.layout.faults.empty()) note_unknown_headings(fields_, matcher_.columns(), "left out", table_.layout);
  }

  void fault_no_signal(const Field* value, bool owned) {
    if (plan_.tag != nullptr && value == nullptr) {
      return fault(
          fmt::format("there is a column of tags but none of values among the headings {}; name it with "
                      "--map value=HEADING",
                      list_headings(fields_)));
    }
    const auto unknown = std::ranges::find(fields_, nullptr, &Field::column);
    if (value == nullptr && unknown != fields_.end()) value = &*unknown;
    if (value == nullptr) return fault("there is no column of readings among the headings " + list_headings(fields_));
    fault(fmt::format("nothing says what the column {} measures; name its signal, as with {} (the signals are {}){}",
                      quote(value->heading), map_flag("temp_c", value->heading), join(all_names<Signal>, ", "),
                      owned ? "" : ", and its machine with --asset NAME"));
  }

  void read_as_tag(Field& field, std::string tag) {
    const auto [stem, remark] = split_brackets(field.heading);
    field.numbers.emplace(nullptr);
    field.numbers->unit = find_signal_unit(field.unit_below.empty() ? remark : field.unit_below);
    plan_.series.push_back({&field, std::nullopt, std::move(tag)});
  }

  void share_time_and_quality() {
    const Field* quality = field_for(fields_, "quality");
    const auto status = std::ranges::find_if(
        fields_, [](const Field& field) { return field.column == nullptr && heading_is(field, {"status"}); });
    const bool by_status = quality == nullptr && status != fields_.end() && !options_.map.contains("quality");
    if (by_status) {
      status->bind({find_column(matcher_.columns(), "quality")}, {}, options_);
      quality = &*status;
    }
    if (quality != nullptr) plan_.qualities.push_back({quality, {}, by_status});
    for (auto& series : plan_.series) {
      if (!series.time && !plan_.times.empty()) series.time = 0;
      if (!series.quality && quality != nullptr) series.quality = plan_.qualities.size() - 1;
    }
  }

  /// A historian's export: every other column is a tag, perhaps with columns for its own time and quality.
  void plan_tag_columns() {
    for (const auto& series : std::exchange(plan_.series, {})) {
      Field& field = fields_[static_cast<std::size_t>(series.field - fields_.data())];
      field = {field.index, field.heading, field.unit_below};
    }
    std::map<std::string, Field*, std::less<>> values;
    std::map<std::string, Field*, std::less<>> by_name;
    for (auto& field : fields_) {
      if (field.column == nullptr) by_name.emplace(tag_in(field), &field);
    }
    std::map<std::string, std::size_t> times;
    std::map<std::string, std::size_t> qualities;
    const auto value_column = [&](const std::optional<std::string>& owner) -> Field* {
      for (const std::string_view ending : {"", " Value", " ValueY", ".Value", "_Value", "_value", " value"}) {
        const auto found = owner ? by_name.find(*owner + std::string(ending)) : by_name.end();
        if (found != by_name.end()) return values[*owner] = found->second;
      }
      return nullptr;
    };
    for (auto& field : fields_) {
      if (field.column != nullptr) continue;
      if (const auto timed = owner_of(field.heading, {"time", "timestamp"});
          field_for_ts_missing() && value_column(timed) != nullptr) {
        field.bind({matcher_.columns().data()}, {}, options_);
        times[*timed] = plan_.times.size();
        plan_.times.push_back(&field);
      } else if (const auto rated = owner_of(field.heading, {"quality"}); value_column(rated) != nullptr) {
        field.bind({find_column(matcher_.columns(), "quality")}, {}, options_);
        qualities[*rated] = plan_.qualities.size();
        plan_.qualities.push_back({&field});
      }
    }
    std::map<const Field*, std::string> renamed;
    for (const auto& [owner, field] : values) renamed[field] = owner;
    for (auto& field : fields_) {
      if (field.column != nullptr || heading_is(field, {"status"})) continue;
      read_as_tag(field, renamed.contains(&field) ? renamed[&field] : tag_in(field));
      Series& series = plan_.series.back();
      if (times.contains(series.tag)) series.time = times[series.tag];
      if (qualities.contains(series.tag)) series.quality = qualities[series.tag];
      if (!series.time && !times.empty()) fault(fmt::format("the column {} has no times", quote(field.heading)));
    }
    share_time_and_quality();
    if (plan_.series.empty()) fault("there is no column of readings among the headings " + list_headings(fields_));
    table_.layout.notes.emplace_back("No column names an asset, so each heading was read as a SCADA tag.");
  }

  bool field_for_ts_missing() {
    if (!shared_time_) shared_time_ = !plan_.times.empty();
    return !*shared_time_;
  }

  /// A unit in brackets is no part of the name, but an index is: "Temps[3]".
  static std::string tag_in(const Field& field) {
    const auto [stem, remark] = split_brackets(field.heading);
    const bool spaced = field.heading.size() > stem.size() && field.heading[stem.size()] == ' ';
    return is_any_unit(remark) && (spaced || !is_digit(remark.front())) ? stem : field.heading;
  }

  OpenTable& table_;
  Fields& fields_;
  const HeadingMatcher& matcher_;
  const TableOptions& options_;
  HistoryPlan plan_;
  std::optional<bool> shared_time_;
};

}  // namespace

HistoryPlan plan_history(OpenTable& table, const HeadingMatcher& matcher, const TableOptions& options,
                         const TelemetryOptions& telemetry) {
  return Planner(table, matcher, options).plan(telemetry);
}

}  // namespace zerk::tables
