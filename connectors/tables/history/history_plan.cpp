#include "connectors/tables/history/history_plan.hpp"

#include <algorithm>

#include "connectors/tables/history/tag_columns.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

constexpr Column time_of_day_column{"time of day"};
constexpr Column signal_column{"signal"};
constexpr Column hold_column{"hold_s"};

bool heading_is(const Field& field, std::initializer_list<std::string_view> keys) {
  return std::ranges::count(keys, squash(split_brackets(field.heading).first)) > 0;
}

class Planner {
 public:
  Planner(OpenTable& table, const std::vector<RawRow>& sample, const HeadingMatcher& matcher,
          const TableOptions& options)
      : table_(table), sample_(sample), fields_(table.fields), matcher_(matcher), options_(options) {}

  HistoryPlan plan(const TelemetryOptions& telemetry) {
    set_aside_time_of_day();
    set_aside_wincc_time();
    set_aside_export_columns();
    bind_fields(fields_, matcher_, options_, table_.layout);
    if (const Field* ts = field_for(fields_, "ts")) plan_.times.push_back(ts);
    plan_.time_of_day = field_for(fields_, time_of_day_column.name);
    if (plan_.time_of_day != nullptr && !plan_.times.empty()) {
      const auto said = matcher_.match(plan_.time_of_day->heading);
      field_for(fields_, "ts")->times->take_heading_remark(said ? said->remark : "");
    }
    plan_.asset = field_for(fields_, "asset");
    plan_.point = field_for(fields_, "point");
    plan_.store = field_for(fields_, "store");
    plan_.tag = field_for(fields_, "tag");
    plan_.unit = field_for(fields_, "unit");
    plan_.signal = field_for(fields_, signal_column.name);
    plan_.hold_s = field_for(fields_, hold_column.name);
    shared_quality_ = field_for(fields_, "quality");
    const bool owned =
        plan_.asset != nullptr || plan_.store != nullptr || !telemetry.asset.empty() || !telemetry.store.empty();
    if (table_.layout.faults.empty()) choose_shape(owned);
    // A column of units then says what the values are in, and they must not be converted twice.
    if (plan_.unit != nullptr && plan_.value_columns.size() == 1) {
      for (Field& field : fields_) {
        if (field.numbers) field.numbers->site_units = Units::metric;
      }
    }
    if (plan_.times.empty() && table_.layout.faults.empty()) table_.fault_no_key("ts");
    return std::move(plan_);
  }

 private:
  void set_aside_time_of_day() {
    const auto mapped = options_.map.find("ts");
    const auto is_date = [&](const Field& field) {
      return heading_is(field, {"date", "datum", "fecha"}) &&
             (mapped == options_.map.end() || same_heading(field.heading, mapped->second));
    };
    const auto time = std::ranges::find_if(fields_, [](const Field& field) {
      return heading_is(field, {"time", "timeutc", "localtime", "timeofday", "zeit", "uhrzeit", "heure", "hora"});
    });
    if (time != fields_.end() && std::ranges::any_of(fields_, is_date)) time->bind({&time_of_day_column}, {}, options_);
  }

  /// WinCC gives each time twice. Its Time_ms is a count of days times a million, and no milliseconds.
  void set_aside_wincc_time() {
    if (std::ranges::none_of(fields_, [](const Field& field) { return heading_is(field, {"timestring"}); })) return;
    std::erase_if(fields_, [](const Field& field) { return heading_is(field, {"timems"}); });
  }

  /// Elsewhere a column "signal" holds tags.
  void set_aside_export_columns() {
    const auto headed = [&](std::string_view heading) { return std::ranges::find(fields_, heading, &Field::heading); };
    for (const std::string_view heading : {"ts", "asset", "store", "tag", "signal", "value"}) {
      if (headed(heading) == fields_.end()) return;
    }
    for (const Column* column : {&signal_column, &hold_column}) {
      if (const auto field = headed(column->name); field != fields_.end()) field->bind({column}, {}, options_);
    }
  }

  /// "Fan1_Speed" or "TT101" beside a column of assets is still a tag.
  bool has_tag_headings() const {
    return std::ranges::any_of(fields_, [](const Field& field) {
      return field.column == nullptr && field.heading.find(' ') == std::string::npos &&
             field.heading.find_first_of("_.0123456789") != std::string::npos;
    });
  }

  void fault(std::string message) { table_.layout.faults.push_back({.message = std::move(message)}); }

  void choose_shape(bool owned) {
    Field* value = field_for(fields_, "value");
    for (const auto& field : fields_) {
      const auto signal = field.column != nullptr ? from_name<Signal>(field.column->name) : std::nullopt;
      if (signal) plan_.value_columns.push_back({&field, signal});
    }
    const auto is_unknown = [](const Field& field) { return field.column == nullptr; };
    const bool named_signal =
        std::ranges::any_of(plan_.value_columns, [](auto& each) { return each.field->fit <= Fit::name; });
    const bool names_owner = owned && (plan_.asset == nullptr || !has_tag_headings());
    if (plan_.tag != nullptr && value != nullptr) {
      if (!owned) plan_.value_columns.clear();
      plan_.value_columns.push_back(tag_column(*value, ""));
    } else if (!plan_.value_columns.empty() && !owned && (named_signal || std::ranges::none_of(fields_, is_unknown))) {
      fault(
          fmt::format("nothing says whose readings these are; give --asset NAME (or --store NAME), or name the "
                      "column that does with --map asset=HEADING. The headings are {}",
                      list_headings(fields_)));
    } else if (plan_.value_columns.empty() && (names_owner || value != nullptr || plan_.tag != nullptr)) {
      fault_no_signal(value, owned);
    } else if (!owned || plan_.value_columns.empty()) {
      plan_tag_columns(table_, sample_, options_, plan_);
      if (plan_.value_columns.empty()) fault_no_signal(nullptr, owned);
      return share_time_and_quality();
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
    fault(fmt::format(
        "nothing says what the column {} measures; name its signal, as with {} (the signals are {}){}",
        quote(value->heading), map_flag("temp_c", value->heading), join(all_names<Signal>, ", "),
        owned ? "" : ", and its machine with --asset NAME; or name a column of tags with --map tag=HEADING"));
  }

  void share_time_and_quality() {
    const Field* quality = shared_quality_;
    const auto status = std::ranges::find_if(
        fields_, [](const Field& field) { return field.column == nullptr && heading_is(field, {"status"}); });
    const bool by_status = quality == nullptr && status != fields_.end() && !options_.map.contains("quality");
    if (by_status) {
      status->bind({find_column(matcher_.columns(), "quality")}, {}, options_);
      quality = &*status;
    }
    if (quality != nullptr) plan_.qualities.push_back({quality, {}, by_status});
    if (quality != nullptr)
      plan_.qualities.back().marks.only_one_is_good =
          heading_is(*quality, {"validity", "gultigkeit", "validez", "validite"});
    for (auto& column : plan_.value_columns) {
      if (!column.time && !plan_.times.empty()) column.time = 0;
      if (!column.quality && quality != nullptr) column.quality = plan_.qualities.size() - 1;
    }
  }

  OpenTable& table_;
  const std::vector<RawRow>& sample_;
  Fields& fields_;
  const HeadingMatcher& matcher_;
  const TableOptions& options_;
  HistoryPlan plan_;
  const Field* shared_quality_ = nullptr;
};

}  // namespace

HistoryPlan plan_history(OpenTable& table, const std::vector<RawRow>& sample, const HeadingMatcher& matcher,
                         const TableOptions& options, const TelemetryOptions& telemetry) {
  return Planner(table, sample, matcher, options).plan(telemetry);
}

}  // namespace zerk::tables
