#pragma once
// The titles above a row, and what they say of it.

#include <string>
#include <vector>

#include "connectors/tables/values/language.hpp"

namespace zerk::tables {

/// What the sheet says of a row where its own cells are silent.
struct Surroundings {
  std::string machine, area;
  std::string interval;  ///< From a section such as "Weekly".
  std::string task;      ///< From a section such as "Level checks".
};

struct Section {
  enum class Kind : std::uint8_t { area, machine, interval, task };
  Kind kind = Kind::area;
  std::string title;
  /// "Weekly checks" is an interval and a task.
  bool names_task = false;
};

/// `otherwise` is its kind where it names no interval and no task.
Section section_titled(std::string title, Section::Kind otherwise, Language language);

class OpenSections {
 public:
  /// It ends the last section of its kind, with all that were inside that one. After some rows, a title of any kind
  /// ends a section for an interval or a task.
  void open(Section section, Surroundings& around);
  void count_row() { has_rows_ = true; }

 private:
  std::vector<Section> open_;  ///< The outermost first.
  bool has_rows_ = false;
};

}  // namespace zerk::tables
