#include "scheduler/register/cell_reader.hpp"

#include <algorithm>

#include "scheduler/core/text.hpp"
#include "scheduler/core/zone.hpp"

namespace zerk {
namespace {

constexpr std::size_t longest_name = 250;
constexpr std::size_t longest_text = 10'000;

/// The cell may have been written in either system, and has been converted since.
std::string limit_text(Unit unit, double limit) {
  const auto metric = limit == 0 ? std::nullopt : measure_text(unit, limit, Units::metric);
  return metric ? fmt::format("{} ({})", *metric, *measure_text(unit, limit, Units::us)) : fmt::format("{}", limit);
}

}  // namespace

std::string CellReader::text(std::string_view column, std::string_view when_empty) {
  const auto value = cell(cells_, column);
  if (value.size() > longest_text) fault(column, fmt::format("longer than {} characters", longest_text));
  return std::string(value.empty() ? when_empty : value);
}

std::array<std::string, signal_count> CellReader::tags() {
  std::array<std::string, signal_count> tags;
  for (std::size_t i = 0; i < signal_count; ++i) {
    const std::string_view column = kinds_of_signal[i].tag_column;
    if (cells_.contains(column) && find_column(columns_, column) != nullptr) tags[i] = name(column);
  }
  return tags;
}

std::string CellReader::name(std::string_view column, std::string_view when_empty) {
  const auto value = cell(cells_, column);
  if (value.size() > longest_name) fault(column, fmt::format("longer than {} characters", longest_name));
  if (value.find('\0') != std::string_view::npos) fault(column, "contains a NUL character");
  return std::string(value.empty() ? when_empty : value);
}

std::optional<double> CellReader::number(std::string_view column) {
  const auto value = cell(cells_, column);
  if (value.empty()) return std::nullopt;
  const auto number = parse_number(value);
  const Column& rule = *find_column(columns_, column);
  if (!number) {
    fault(column, "not a number");
  } else if (*number < rule.lowest || (rule.above_lowest && *number == rule.lowest)) {
    fault(column, fmt::format("must be {} {}", rule.above_lowest ? "more than" : "at least",
                              limit_text(rule.unit, rule.lowest)));
  } else if (*number > rule.highest) {
    fault(column, "must be at most " + limit_text(rule.unit, rule.highest));
  } else {
    return number;
  }
  return std::nullopt;
}

std::optional<Time> CellReader::time(std::string_view column) {
  const auto value = cell(cells_, column);
  if (value.empty()) return std::nullopt;
  const auto time = parse_time(value, Zone());
  if (time) return *time;
  fault(column, "not a date; write it as 2026-03-01");
  return std::nullopt;
}

std::optional<bool> CellReader::flag(std::string_view column) {
  static constexpr auto no_yes = words("no", "yes");
  const auto value = listed(column, no_yes);
  return value.empty() ? std::nullopt : std::optional(value == "yes");
}

void CellReader::require(std::string_view column, std::string_view why) {
  if (cell(cells_, column).empty()) fault(column, fmt::format("is empty, but {}", why));
}

void CellReader::fault(std::string_view column, std::string message) {
  faults_.push_back({0, std::string(column), std::string(cell(cells_, column)), std::move(message)});
}

std::string_view CellReader::listed(std::string_view column, std::span<const std::string_view> choices) {
  const auto value = cell(cells_, column);
  if (value.empty() || std::ranges::find(choices, value) != choices.end()) return value;
  const auto guess = closest(value, choices);
  fault(column, "must be one of " + join(choices, ", ") + (guess ? fmt::format("; did you mean {}?", *guess) : ""));
  return {};
}

}  // namespace zerk
