#pragma once

#include "daemon/state/act.hpp"
#include "daemon/state/unit_of_work.hpp"
#include "scheduler/programme/edit.hpp"

namespace zerk {

/// One row from a form or a program.
struct FormEdit {
  enum class Purpose { add_subject, add_task, change };
  Purpose purpose = Purpose::change;
  SubjectKind kind = SubjectKind::point;
  /// With the subject's names. To change a row, it has the row's id, which is 0 for the subject's own.
  GivenRow row;
  EditFrom from;
  /// False leaves the reviews queued, for a caller that has more edits to make.
  bool reviews = true;
};

struct FormOutcome {
  /// Where there are any, nothing was stored.
  Faults faults;
  SubjectId id = 0;
  std::vector<std::string> notes;
  std::size_t withdrawn = 0;
};

/// Stores it and reviews what it affects.
Result<FormOutcome> edit_by_form(WriteTx& tx, const FormEdit& form, const Act& act);

}  // namespace zerk
