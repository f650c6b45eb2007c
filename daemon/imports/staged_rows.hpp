#pragma once
// Applies rows that have been checked and staged.

#include "daemon/edits/storing.hpp"
#include "storage/records/staged_imports.hpp"

namespace zerk {

/// Lays a batch over what is stored. Returns the subjects whose reviews it queued.
std::vector<SubjectId> apply_batch(WriteTx& tx, const StagedImport& import, std::string_view batch,
                                   Withdrawals& withdrawals);

/// Does a step of any import whose own program has stopped working on it: one that was ready is finished, and one that
/// was not is dropped. Returns false where there is none.
bool resume_abandoned_import(WriteTx& tx, Time now);

}  // namespace zerk
