#pragma once
// Bearings that leave the store, and come back.

#include "daemon/state/act.hpp"
#include "daemon/state/unit_of_work.hpp"

namespace zerk {

Result<void> issue_from_lot(WriteTx& tx, SubjectId id, double quantity, const std::string& note, const Act& act);
/// Takes one bearing for a replacement. Returns its lot, where there is a good spare.
std::optional<SubjectId> draw_spare(WriteTx& tx, const Subject& subject, const Act& act);
void return_spare(WriteTx& tx, SubjectId lot, const Act& act);

}  // namespace zerk
