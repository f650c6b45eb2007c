#include "daemon/imports/staged_rows.hpp"

#include <spdlog/spdlog.h>

#include "daemon/edits/given_rows.hpp"
#include "daemon/review/review.hpp"
#include "storage/records/packed_rows.hpp"

namespace zerk {

void apply_edit(WriteTx& tx, const StagedImport& import, const StoredSubject& before, Edit edit, Time now,
                std::deque<SubjectId>& waiting) {
  const auto affected = store_edit(tx, before, edit, import.by, import.terms);
  const bool stands_alone = !affected.empty() && edit.after.stored.sump == 0;
  if (stands_alone) {
    tx.points().remember(std::move(edit.after));
    review(tx, affected.front(), now);
  }
  waiting.insert(waiting.end(), affected.begin() + (stands_alone ? 1 : 0), affected.end());
}

namespace {

void apply_staged(WriteTx& tx, const StagedImport& import, std::vector<GivenRow> rows, Time now,
                  std::deque<SubjectId>& waiting, Withdrawals& withdrawals) {
  const StoredSubject before = subject_of_rows(tx.db(), import.kind, rows);
  Edit edit = apply_rows(before, std::move(rows), import.terms, tx.rules().knowledge);
  for (const Fault& fault : edit.faults) {
    spdlog::warn("an imported row is left out, because its point was changed during the import: {}", describe(fault));
  }
  withdrawals.watch(tx.db(), before);
  apply_edit(tx, import, before, std::move(edit), now, waiting);
}

}  // namespace

void apply_batch(WriteTx& tx, const StagedImport& import, std::string_view batch, Time now,
                 std::deque<SubjectId>& waiting, Withdrawals& withdrawals) {
  for (auto& rows : unpack_batch(batch)) apply_staged(tx, import, std::move(rows), now, waiting, withdrawals);
}

bool resume_import(WriteTx& tx, const StagedImport& import, Time now,
                   const std::function<bool(std::size_t)>& may_apply) {
  const auto batch = take_staged_rows(tx.db(), import.id);
  if (!batch) return false;
  Withdrawals uncounted;
  std::deque<SubjectId> left_to_the_queue;
  for (auto& rows : unpack_batch(*batch)) {
    if (may_apply(rows.front().number)) apply_staged(tx, import, std::move(rows), now, left_to_the_queue, uncounted);
  }
  return true;
}

void finish_ready_imports(WriteTx& tx, Time now) {
  for (const StagedImport& import : staged_imports(tx.db())) {
    if (!import.ready) continue;
    while (resume_import(tx, import, now, [](std::size_t) { return true; })) {
    }
    remove_import(tx.db(), import.id);
  }
}

}  // namespace zerk
