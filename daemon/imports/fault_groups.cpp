#include "daemon/imports/fault_groups.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

constexpr std::size_t most_told_one_by_one = 3;
constexpr std::size_t most_values = 20;
constexpr std::size_t most_values_in_words = 5;
constexpr std::size_t most_runs_in_words = 12;
/// Messages that quote nothing, but still differ in every row, must not fill the memory.
constexpr std::size_t most_causes = 500;

/// A fault that is about no one cell has its value in its message.
std::string value_in(const Fault& fault) {
  const auto parts = split(fault.message, '"');
  return fault.column.empty() && fault.value.empty() && parts.size() > 2 ? std::string(parts[1]) : fault.value;
}

}  // namespace

std::string FaultGroup::rows_in_words() const {
  if (rows.size() <= 1) return rows.empty() ? "" : describe_row(rows.front());
  std::vector<std::string> runs;
  std::size_t next = 0;
  while (next < rows.size() && runs.size() < most_runs_in_words) {
    const std::size_t first = rows[next++];
    while (next < rows.size() && rows[next] == rows[next - 1] + 1) ++next;
    const std::size_t last = rows[next - 1];
    runs.push_back((last > first ? fmt::format("{}–", row_in_sheet(first)) : "") + describe_row(last).substr(4));
  }
  return fmt::format("rows {}{}", join(runs, ", "),
                     next < rows.size() ? fmt::format(" and {} more", rows.size() - next) : "");
}

Faults FaultGroup::in_brief() const {
  if (count <= most_told_one_by_one) return first_few;
  Fault all = first_few.front();
  std::vector<std::string> others;
  for (const Value& value : values) {
    if (value.text != value_in(all) && !value.text.empty() && others.size() < most_values_in_words)
      others.push_back(quote(value.text));
  }
  if (!all.message.ends_with('.') && !all.message.ends_with('?')) all.message += '.';
  all.message += rows.size() > 1
                     ? fmt::format(" The same in {} rows in all: {}", rows.size(), rows_in_words().substr(5))
                     : fmt::format(" The same {} times in all", count);
  if (!others.empty()) all.message += "; other values are " + join(others, ", ");
  return {all};
}

void FaultGrouper::add(const Fault& fault) {
  std::string key = fault.column + '\n' + cause_of(fault.message);
  if (places_.size() >= most_causes && !places_.contains(key)) key = "";
  const std::size_t place = places_.try_emplace(key, groups_.size()).first->second;
  FaultGroup& cause = place < groups_.size() ? groups_[place] : groups_.emplace_back();
  // Each job of a row may have the same thing to say.
  const auto is_same = [&](const Fault& each) {
    return each.row == fault.row && each.value == fault.value && each.message == fault.message;
  };
  if (fault.row > 0 && std::ranges::any_of(cause.first_few, is_same)) return;
  if (++cause.count <= most_told_one_by_one) cause.first_few.push_back(fault);
  if (fault.row > 0) cause.rows.push_back(fault.row);
  const std::string value = value_in(fault);
  const auto same = std::ranges::find_if(cause.values, [&](const FaultGroup::Value& each) {
    return each.text == value && each.heading == fault.heading && (!each.text.empty() || each.heading.empty());
  });
  if (same != cause.values.end()) {
    ++same->count;
  } else if (cause.values.size() < most_values && fault.row > 0) {
    cause.values.push_back({fault.heading, value, fault.row, 1});
  }
}

std::vector<FaultGroup> FaultGrouper::take() {
  places_.clear();
  std::vector<FaultGroup> all = std::exchange(groups_, {});
  for (FaultGroup& cause : all) {
    std::ranges::sort(cause.rows);
    cause.rows.erase(std::unique(cause.rows.begin(), cause.rows.end()), cause.rows.end());
    std::ranges::stable_sort(cause.first_few, {}, &Fault::row);
  }
  std::ranges::stable_sort(all, {},
                           [](const FaultGroup& cause) { return cause.rows.empty() ? SIZE_MAX : cause.rows.front(); });
  return all;
}

}  // namespace zerk
