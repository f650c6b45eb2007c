#pragma once
// What the plant's words for a task mean. The words themselves are in task_words.csv.

#include <optional>
#include <string_view>

#include "scheduler/core/task.hpp"
#include "scheduler/register/cells.hpp"

namespace zerk {

struct TitleMeaning {
  /// Empty where the title names no kind of its own: it is empty, or says only "lubricate".
  std::optional<TaskKind> kind;
  /// It says no more than its kind: "Change oil", but not "Change oil in backstop".
  bool plain = false;
  /// A check of the oil level, which an oil change or a top-up includes.
  bool checks_level = false;
};

TitleMeaning read_title(std::string_view title);
/// The same for a row, whose `task_kind` comes before what its title says.
TitleMeaning read_task(const Cells& row);

}  // namespace zerk
