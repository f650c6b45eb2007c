#pragma once

#include "daemon/edits/target.hpp"
#include "daemon/state/act.hpp"

namespace zerk {

/// The former name goes on working in topics, files and addresses, until something else is given it.
Result<Tidied> rename_target(WriteTx& tx, const TargetName& name, std::string_view new_name, const Act& act);

}  // namespace zerk
