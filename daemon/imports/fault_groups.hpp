#pragma once
// A long file with one fault in every row has one cause, and gets one message.

#include <map>

#include "scheduler/core/fault.hpp"

namespace zerk {

/// The faults or notes that differ only in their rows and values.
struct FaultGroup {
  struct Value {
    std::string heading, text;
    std::size_t first_row = 0, count = 0;
  };

  /// All of them, while there are so few that each gets a line.
  Faults first_few;
  /// Sorted once the report is complete.
  std::vector<std::size_t> rows;
  std::size_t count = 0;
  std::vector<Value> values;

  /// "rows 2–24, 31", cut short if there are many.
  std::string rows_in_words() const;
  /// The first few, or else one that stands for all.
  Faults in_brief() const;
};

class FaultGrouper {
 public:
  void add(const Fault& fault);
  /// In the order of their first rows.
  std::vector<FaultGroup> take();

 private:
  std::vector<FaultGroup> groups_;
  std::map<std::string, std::size_t> places_;
};

}  // namespace zerk
