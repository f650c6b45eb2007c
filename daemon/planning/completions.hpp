// Takes completed work back from another maintenance system.
#pragma once

#include "connectors/tables/common/options.hpp"
#include "daemon/json/text.hpp"
#include "daemon/state/act.hpp"
#include "daemon/state/transactor.hpp"

namespace zerk {

struct Completions {
  std::int64_t completed = 0, skipped = 0;
  /// Orders that were closed that way before.
  std::int64_t already = 0;
  /// Rows that say neither that the work was done nor that it was skipped.
  std::int64_t not_done = 0;
  /// The rows in `errors` were refused, and the others stored.
  Faults errors, warnings;
  std::vector<std::string> notes;
};

/// Loading a file twice changes nothing.
Result<Completions> import_completions(Transactor& site, const TableSource& source, const TableOptions& options,
                                       bool dry_run, const Act& act);

json::object completions_json(const Completions& outcome);

}  // namespace zerk
