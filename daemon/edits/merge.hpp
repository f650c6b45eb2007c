#pragma once

#include "daemon/edits/target.hpp"
#include "daemon/state/act.hpp"

namespace zerk {

/// Joins a duplicate to the real asset, point, lot, sump or store, with its history. Its names and its id then lead to
/// the real one. Points of two assets are joined where their names agree, and the others move over.
Result<Tidied> merge_targets(WriteTx& tx, const TargetName& duplicate, const TargetName& real, const Act& act);

}  // namespace zerk
