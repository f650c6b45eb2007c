#include "daemon/edits/form_edit.hpp"

#include "daemon/edits/given_rows.hpp"
#include "daemon/edits/name_notes.hpp"
#include "daemon/edits/storing.hpp"
#include "daemon/review/review.hpp"
#include "scheduler/core/folding.hpp"
#include "scheduler/programme/row_matching.hpp"

namespace zerk {
namespace {

Result<void> check_purpose(const FormEdit& form, const StoredSubject& before) {
  if (form.purpose == FormEdit::Purpose::add_subject) {
    if (before.id == 0) return {};
    if (form.kind == SubjectKind::lot)
      return refuse(Error::Kind::conflict, "there is a lot {} already", quote(before.name()));
    return refuse(Error::Kind::conflict, "there is a point {} on {} already", quote(before.point_name()),
                  quote(before.asset_name()));
  }
  if (before.id == 0) return refuse(Error::Kind::not_found, "it has just been deleted");
  if (before.find_row(form.row.task.value_or(0)) == nullptr) {
    return refuse(Error::Kind::not_found, "{} has no task with the id {}", quote(before.name()), *form.row.task);
  }
  return {};
}

Faults check_title(const StoredSubject& before, const GivenRow& row) {
  if (!row.task || !row.cells.contains("task")) return {};
  const std::string title(cell(row.cells, "task"));
  if (*row.task != 0 && name_key(title).empty()) return {{0, "task", title, "this task needs a title"}};
  if (row_titled(before, title).value_or(*row.task) != *row.task)
    return {{0, "task", title, "the point has another task with this title"}};
  return {};
}

/// Files that still have the old title go on reaching the task.
void keep_former_title(Database& db, SubjectId id, const RowChange& change) {
  for (const auto& [column, before, after] : change.cells) {
    if (column != "task" || name_key(before) == name_key(after)) continue;
    remove_former_name(db, {Named::task, id, name_key(after)});
    if (!before.empty()) add_former_name(db, {Named::task, id, name_key(before)}, change.task);
  }
}

}  // namespace

Result<FormOutcome> edit_by_form(WriteTx& tx, const FormEdit& form, const Act& act) {
  if (const auto fit = check_texts({act.by}); !fit) return pass_on(fit);
  std::vector rows{form.row};
  if (form.purpose == FormEdit::Purpose::add_task) rows.front().cells.emplace("task", "");
  const StoredSubject before = subject_of_rows(tx.db(), form.kind, rows);
  if (const auto fit = check_purpose(form, before); !fit) return pass_on(fit);
  if (Faults faults = check_title(before, form.row); !faults.empty()) return FormOutcome{std::move(faults)};

  const EditTerms terms{act.now, act.now + clock_tolerance, form.from, tx.rules().zone};
  Edit edit = apply_rows(before, std::move(rows), terms, tx.rules().knowledge);
  if (!edit.faults.empty()) return FormOutcome{std::move(edit.faults)};
  const RowChange& change = edit.changes.front();
  if (form.purpose == FormEdit::Purpose::add_task && change.kind != RowChange::Kind::added) {
    return refuse(Error::Kind::conflict, "{} has this task already", quote(before.name()));
  }

  NameNotes notes;
  notes.look_at(tx.db(), before, edit);
  Withdrawals withdrawals;
  withdrawals.watch(tx.db(), before);
  keep_former_title(tx.db(), before.id, change);
  for (const SubjectId id : store_edit(tx, before, edit, act.by, terms)) {
    if (form.reviews) review_if_queued(tx, id, act.now);
  }

  FormOutcome outcome{{}, edit.after.stored.id, change.warnings, withdrawals.take(tx.db()).size()};
  for (Fault& note : notes.mixed_sumps()) outcome.notes.push_back(std::move(note.message));
  return outcome;
}

}  // namespace zerk
