#include "daemon/jobs/engine.hpp"

namespace zerk {

bool Engine::turn() {
  bool more = false;
  Job* running = nullptr;
  const Database* db = nullptr;
  try {
    site_.write([&](WriteTx& tx) {
      db = &tx.db();
      Turn turn{clock_.now()};
      for (const auto& [job, slice] : jobs_) {
        running = job;
        more = job->run(tx, turn, Deadline(clock_, slice, awaited_)) || more;
      }
      running = nullptr;
    });
  } catch (const std::exception& failure) {
    // A transaction that could not even begin has spoilt nothing.
    if (db == nullptr) throw;
    const bool of_storage = dynamic_cast<const StorageError*>(&failure) != nullptr;
    const bool can_go_on = !of_storage && running != nullptr && running->set_aside(failure.what());
    for (const Entry& entry : jobs_) entry.job->start_over();
    if (!can_go_on) throw;
    return true;
  }
  for (const Entry& entry : jobs_) entry.job->committed(*db);
  return more;
}

void Engine::shut_down() {
  site_.write([&](WriteTx& tx) {
    for (const Entry& entry : jobs_) entry.job->shut_down(tx, clock_.now());
  });
}

}  // namespace zerk
