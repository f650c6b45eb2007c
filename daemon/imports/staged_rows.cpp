#include "daemon/imports/staged_rows.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>

#include "daemon/edits/given_rows.hpp"
#include "daemon/review/review.hpp"
#include "storage/records/packed_rows.hpp"

namespace zerk {
namespace {

/// Helping with a ready import does no harm, but dropping one that is only slow would.
constexpr Duration ready_abandoned_after = std::chrono::seconds(2);
constexpr Duration unready_abandoned_after = std::chrono::minutes(10);

}  // namespace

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

void apply_batch(WriteTx& tx, const StagedImport& import, std::string_view batch, Time now,
                 std::deque<SubjectId>& waiting, Withdrawals& withdrawals) {
  for (std::vector<GivenRow>& rows : unpack_batch(batch)) {
    const StoredSubject before = subject_of_rows(tx.db(), import.kind, rows);
    Edit edit = apply_rows(before, std::move(rows), import.terms, tx.rules().knowledge);
    for (const Fault& fault : edit.faults) {
      spdlog::warn("an imported row is left out, because its point was changed during the import: {}", describe(fault));
    }
    withdrawals.watch(tx.db(), before);
    apply_edit(tx, import, before, std::move(edit), now, waiting);
  }
}

bool resume_abandoned_import(WriteTx& tx, Time now) {
  for (const StagedImport& import : staged_imports(tx.db())) {
    if (std::chrono::abs(now - import.last_step) < (import.ready ? ready_abandoned_after : unready_abandoned_after))
      continue;
    const auto batch = import.ready ? take_staged_rows(tx.db(), import.id) : std::nullopt;
    Withdrawals uncounted;
    std::deque<SubjectId> left_to_the_queue;
    batch ? apply_batch(tx, import, *batch, now, left_to_the_queue, uncounted) : remove_import(tx.db(), import.id);
    return true;
  }
  return false;
}

}  // namespace zerk
