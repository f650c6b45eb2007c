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

/// Applies the next batch of a ready import whose own program has stopped. Returns false where none is left.
/// `may_apply` is asked for each subject, with the number of its first row.
bool resume_import(WriteTx& tx, const StagedImport& import, Time now,
                   const std::function<bool(std::size_t)>& may_apply);
/// With no daemon to finish them, they would otherwise overwrite later edits when it starts.
void finish_ready_imports(WriteTx& tx, Time now);

}  // namespace zerk
