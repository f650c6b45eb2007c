#pragma once

#include "daemon/state/act.hpp"
#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// Work that a planner wants done once. What is left out is the point's.
struct OneOff {
  std::string title;
  Day day;
  std::string assignee, crew, instructions;
  std::optional<double> minutes;
  MachineState machine_state = MachineState::any;
  bool urgent = false;
};

/// A title that names one of the point's tasks releases that task's order instead, so that the work restarts its clock.
Result<Order> add_one_off(WriteTx& tx, SubjectId id, const OneOff& wanted, const Act& act);

}  // namespace zerk
