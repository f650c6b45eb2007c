// A round's id spells its key out, so a printed round's code still works after its last order is closed.
#pragma once

#include "scheduler/planning/rounds.hpp"

namespace zerk {

std::string round_id(const RoundKey& key);
Result<RoundKey> round_named(const std::string& id);

}  // namespace zerk
