#include "daemon/jobs/import_job.hpp"

#include <spdlog/spdlog.h>

#include "daemon/imports/staged_rows.hpp"

namespace zerk {
namespace {

/// Helping with a ready import does no harm, but dropping one that is only slow would.
bool is_abandoned(const StagedImport& import, Time now) {
  using namespace std::chrono_literals;
  return std::chrono::abs(now - import.last_step) >= (import.ready ? Duration(2s) : Duration(10min));
}

}  // namespace

bool ImportJob::run(WriteTx& tx, Turn& turn, const Deadline& deadline) {
  for (const StagedImport& import : staged_imports(tx.db())) {
    if (!is_abandoned(import, turn.now)) continue;
    const auto may_apply = [&](std::size_t row) { return !failed_.contains(current_.emplace(import.id, row)); };
    while (import.ready && resume_import(tx, import, turn.now, may_apply)) {
      current_.reset();
      if (deadline.passed()) return true;
    }
    remove_import(tx.db(), import.id);
  }
  return false;
}

bool ImportJob::set_aside(std::string_view cause) {
  if (!current_) return false;
  spdlog::critical("the point or lot in row {} of an interrupted import is left out, after a fault in zerk: {}",
                   current_->second, cause);
  failed_.insert(*current_);
  current_.reset();
  return true;
}

}  // namespace zerk
