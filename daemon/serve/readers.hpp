#pragma once

#include <functional>
#include <mutex>

#include "storage/db/database.hpp"

namespace zerk {

/// Read-only connections, lent to any thread, so that a page's query never holds up intake.
class Readers {
 public:
  explicit Readers(std::filesystem::path file) : file_(std::move(file)) {}

  void lend(const std::function<void(const Database&)>& use) {
    Database db = take();
    {
      const Transaction snapshot(db, Transaction::Kind::read);
      use(db);
    }
    const std::lock_guard lock(mutex_);
    // Each has a page cache of its own.
    if (idle_.size() < 2) idle_.push_back(std::move(db));
  }

 private:
  Database take() {
    std::unique_lock lock(mutex_);
    if (!idle_.empty()) {
      Database db = std::move(idle_.back());
      idle_.pop_back();
      return db;
    }
    lock.unlock();
    auto opened = Database::open(file_, OpenAs::reader);
    if (!opened) throw StorageError(StorageError::Kind::other, opened.error().message);
    return std::move(*opened);
  }

  std::filesystem::path file_;
  std::mutex mutex_;
  std::vector<Database> idle_;
};

}  // namespace zerk
