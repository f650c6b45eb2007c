#pragma once
// Sets false readings aside, and brings them back.

#include "daemon/edits/target.hpp"
#include "daemon/state/act.hpp"
#include "storage/records/voids.hpp"

namespace zerk {

struct VoidOutcome {
  std::int64_t id = 0;
  Tidied done;
};

/// For these subjects, and for every other that the same sensor feeds. Harmless when repeated.
Result<VoidOutcome> void_readings(WriteTx& tx, const std::vector<SubjectId>& named, Voided readings,
                                  const std::string& reason, const Act& act);
Result<VoidOutcome> undo_void(WriteTx& tx, std::int64_t id, const Act& act);

json::object void_json(const StoredVoid& voided);
json::object void_outcome_json(const VoidOutcome& outcome);

}  // namespace zerk
