#include "connectors/tables/history/tag_columns.hpp"

#include <algorithm>

#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

/// A unit in brackets is no part of the name, but an index is: "Temps[3]".
std::string tag_in(const Field& field) {
  const auto [stem, remark] = split_brackets(field.heading);
  return is_any_unit(remark) ? stem : field.heading;
}

/// "TT101" from "TT101 Quality" or "TT101.Quality"; empty where the heading does not end in one of the words.
std::string owner_of(std::string_view heading, std::initializer_list<std::string_view> endings) {
  const auto cut = heading.find_last_of(" ._:/");
  if (cut == std::string_view::npos || std::ranges::count(endings, squash(heading.substr(cut + 1))) == 0) return {};
  return std::string(heading.substr(0, heading.find_last_not_of(" ._:/-", cut) + 1));
}

/// Such as a mode, a batch or an operator's name. "On" and "Off" alone are a run flag.
bool holds_only_words(const Field& field, const std::vector<RawRow>& sample) {
  bool has_other_word = false;
  for (const RawRow& row : sample) {
    const RawCell& cell = row[field.index];
    if (marks_nothing(cell.text) || marks_bad_value(cell)) continue;
    if (const auto number = scan_number(cell.text); number && (number->unit.empty() || is_any_unit(number->unit)))
      return false;
    has_other_word = has_other_word || (!read_flag(cell.text) && !meaning("state", squash(cell.text)));
  }
  return has_other_word;
}

/// Which fields give the time or the quality of which others.
struct Companions {
  std::map<std::string, const Field*> values;  ///< By tag: "TT101" and "TT101 Value" alike.
  std::map<const Field*, ValueColumn> value_columns;

  /// For a heading such as "TT101 Quality", which is a tag plus one of `endings`: that tag's value column.
  ValueColumn* served_by(const Field& field, std::initializer_list<std::string_view> endings) {
    const auto found = values.find(owner_of(field.heading, endings));
    if (found == values.end()) return nullptr;
    value_columns[found->second].tag = found->first;
    return &value_columns[found->second];
  }
};

}  // namespace

ValueColumn tag_column(Field& field, std::string tag) {
  field.numbers.emplace(nullptr);
  field.numbers->unit =
      find_signal_unit(field.unit_below.empty() ? split_brackets(field.heading).second : field.unit_below);
  return {&field, std::nullopt, std::move(tag)};
}

void plan_tag_columns(OpenTable& table, const std::vector<RawRow>& sample, const TableOptions& options,
                      HistoryPlan& plan) {
  Fields& fields = table.fields;
  // The file names no asset, so headings such as "Speed" and "Position" are ordinary tags.
  for (auto& field : fields) {
    if (&field == plan.point || std::ranges::count(plan.value_columns, &field, &ValueColumn::field) > 0) {
      field = {field.index, field.heading, field.unit_below};
    }
  }
  plan.value_columns.clear();
  plan.point = nullptr;
  Companions companions;
  for (const auto& field : fields) {
    if (field.column != nullptr) continue;
    companions.values[tag_in(field)] = &field;
    if (const auto owner = owner_of(tag_in(field), {"value", "valuey"}); !owner.empty())
      companions.values.emplace(owner, &field);
  }
  const bool own_times = plan.times.empty();
  for (auto& field : fields) {
    if (field.column != nullptr) continue;
    if (ValueColumn* timed = own_times ? companions.served_by(field, {"time", "timestamp"}) : nullptr) {
      field.bind({find_column(telemetry_columns(), "ts")}, {}, options);
      timed->time = plan.times.size();
      plan.times.push_back(&field);
    } else if (ValueColumn* rated = companions.served_by(field, {"quality"})) {
      field.bind({find_column(telemetry_columns(), "quality")}, {}, options);
      rated->quality = plan.qualities.size();
      plan.qualities.push_back({.field = &field, .of_one_tag = true});
    }
  }
  for (auto& field : fields) {
    if (field.column != nullptr || squash(field.heading) == "status") continue;
    if (holds_only_words(field, sample)) {
      table.layout.note(
          fmt::format("Column {} holds words and no readings, so it was left out.", quote(field.heading)));
      continue;
    }
    const ValueColumn& known = companions.value_columns[&field];
    ValueColumn& column =
        plan.value_columns.emplace_back(tag_column(field, known.tag.empty() ? tag_in(field) : known.tag));
    column.time = known.time;
    column.quality = known.quality;
    if (own_times && !plan.times.empty() && !column.time) {
      table.layout.faults.push_back(
          {.column = field.heading, .message = "has no column of times, as the other tags do"});
    }
  }
  table.layout.note(plan.asset == nullptr ? "No column names an asset, so each heading was read as a SCADA tag."
                                          : "No heading names a signal, so each was read as a SCADA tag.");
  plan.asset = nullptr;
}

}  // namespace zerk::tables
