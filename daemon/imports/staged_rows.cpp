#include "daemon/imports/staged_rows.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>

#include "daemon/edits/given_rows.hpp"
#include "storage/records/packed_rows.hpp"

namespace zerk {
namespace {

/// Helping with a ready import does no harm, but dropping one that is only slow would.
constexpr Duration ready_abandoned_after = std::chrono::seconds(2);
constexpr Duration unready_abandoned_after = std::chrono::minutes(10);

}  // namespace

std::vector<SubjectId> apply_batch(WriteTx& tx, const StagedImport& import, std::string_view batch,
                                   Withdrawals& withdrawals) {
  std::vector<SubjectId> affected;
  for (std::vector<GivenRow>& rows : unpack_batch(batch)) {
    const StoredSubject before = subject_of_rows(tx.db(), import.kind, rows);
    Edit edit = apply_rows(before, std::move(rows), import.terms, tx.rules().knowledge);
    for (const Fault& fault : edit.faults) {
      spdlog::warn("an imported row is left out, because its point was changed during the import: {}", describe(fault));
    }
    withdrawals.watch(tx.db(), before);
    std::ranges::copy(store_edit(tx, before, edit, import.by, import.terms), back_inserter(affected));
  }
  return affected;
}

bool resume_abandoned_import(WriteTx& tx, Time now) {
  for (const StagedImport& import : staged_imports(tx.db())) {
    if (std::chrono::abs(now - import.last_step) < (import.ready ? ready_abandoned_after : unready_abandoned_after))
      continue;
    const auto batch = import.ready ? take_staged_rows(tx.db(), import.id) : std::nullopt;
    Withdrawals uncounted;
    batch ? void(apply_batch(tx, import, *batch, uncounted)) : remove_import(tx.db(), import.id);
    return true;
  }
  return false;
}

}  // namespace zerk
