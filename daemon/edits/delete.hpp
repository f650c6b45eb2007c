#pragma once

#include "daemon/edits/target.hpp"
#include "daemon/state/act.hpp"

namespace zerk {

/// Removes a mistake: an asset, a point, a task or a lot. It is refused where work is recorded. Open orders are
/// cancelled, and stay in the records with the audit trail.
Result<Tidied> delete_target(WriteTx& tx, const TargetName& name, const Act& act);

}  // namespace zerk
