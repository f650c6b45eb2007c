#pragma once
// Applies rows that have been checked and staged.

#include "daemon/edits/storing.hpp"
#include "storage/records/staged_imports.hpp"

namespace zerk {

/// Stores one subject's edit, and reviews it. Adds to `waiting` those whose reviews must wait for the rest of the file,
/// and are queued: the points of a sump, and those whose orders name a spare.
void apply_edit(WriteTx& tx, const StagedImport& import, const StoredSubject& before, Edit edit, Time now,
                std::deque<SubjectId>& waiting);
/// The same for each subject of a batch.
void apply_batch(WriteTx& tx, const StagedImport& import, std::string_view batch, Time now,
                 std::deque<SubjectId>& waiting, Withdrawals& withdrawals);

/// Does a step of any import whose own program has stopped working on it: one that was ready is finished, and one that
/// was not is dropped. Returns false where there is none.
bool resume_abandoned_import(WriteTx& tx, Time now);

}  // namespace zerk
