#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>

#include "scheduler/core/names.hpp"

namespace zerk {

enum class TaskKind : std::uint8_t {
  grease,
  refill,
  oil_change,
  oil_sample,
  replace,
  storage,
  inspect,
  top_up,
  check,
  filter,
  clean,
  turn,
  other,
  repair,
};

/// What a task puts into the machine.
enum class Puts : std::uint8_t { nothing, grease, oil };

struct KindOfTask {
  std::string_view name;
  /// For one fitting, where the row gives no `minutes`. These are our own estimates.
  double minutes;
  Puts puts;
  /// What an order calls the work where the row has no title.
  std::string_view title;
  /// What an order says after the title, for a task that has no instructions written in code.
  std::string_view how;
};

/// In the order of TaskKind.
inline constexpr std::array<KindOfTask, 14> kinds_of_task{{
    {"grease", 5, Puts::grease, "Grease", ""},
    {"refill", 10, Puts::grease, "Refill the lubricator", ""},
    {"oil_change", 60, Puts::oil, "Change the oil", ""},
    {"oil_sample", 15, Puts::nothing, "Take an oil sample", ""},
    {"replace", 240, Puts::nothing, "Replace the bearing", ""},
    {"storage", 15, Puts::nothing, "Check the lot", ""},
    {"inspect", 15, Puts::nothing, "Inspect", ""},
    {"top_up", 10, Puts::oil, "Top up", "Wipe the filler first, and fill to the mark and no higher."},
    {"check", 3, Puts::nothing, "Check", "Report anything that is wrong."},
    {"filter", 15, Puts::nothing, "Change the filter", "Clean around it first, so that no dirt falls in."},
    {"clean", 20, Puts::nothing, "Clean", "Keep water jets and solvent away from the seals."},
    {"turn", 5, Puts::nothing, "Turn the shaft", "Turn it a few times, and leave it in a new position."},
    {"other", 15, Puts::nothing, "Lubricate", ""},
    {"repair", 60, Puts::nothing, "Repair", "Isolate the machine first. The order's reason says what was found."},
}};

constexpr auto names_of(TaskKind) {
  std::array<std::string_view, kinds_of_task.size()> names;
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = kinds_of_task[i].name;
  return names;
}
static_assert(name_of(TaskKind::repair) == "repair");

constexpr const KindOfTask& about(TaskKind kind) { return kinds_of_task[static_cast<std::size_t>(kind)]; }

/// The plant's own words for it, or else zerk's, such as "Change the oil".
constexpr std::string_view task_title(TaskKind kind, std::string_view title) {
  return title.empty() ? about(kind).title : title;
}

/// The same within a sentence, such as "oil change".
inline std::string task_in_words(TaskKind kind, std::string_view title) {
  std::string text(title.empty() ? name_of(kind) : title);
  if (title.empty()) std::ranges::replace(text, '_', ' ');
  return text;
}

/// Work on the oil itself, which the points of a sump share.
constexpr bool is_oil_work(TaskKind kind) {
  return kind == TaskKind::oil_change || kind == TaskKind::oil_sample || kind == TaskKind::top_up;
}

/// The id of a task that has a register row of its own. It is 0 for whatever comes from the point's own row: its
/// lubrication, its bearing's replacement and its inspections.
using TaskId = std::int64_t;

/// Tells the tasks of one point or lot apart.
struct TaskKey {
  TaskKind kind = TaskKind::grease;
  TaskId id = 0;

  /// A task with a row of its own stays the same task when a new title changes its kind.
  bool same_task(TaskKey other) const { return id == other.id && (id != 0 || kind == other.kind); }
  auto operator<=>(const TaskKey&) const = default;
};

}  // namespace zerk
