#pragma once

#include <SQLiteCpp/SQLiteCpp.h>

#include <map>
#include <memory>
#include <vector>

#include "storage/db/database.hpp"

namespace zerk {

/// SQLiteCpp's own statement shares its handle anew for each column that is read, which slows a large plant's pages.
struct Prepared {
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> handle;
  /// A copy of the text bound to each parameter. Its room is used again, where SQLite would allocate every time.
  std::vector<std::string> texts;
};

struct Database::Connection {
  SQLite::Database sqlite;
  /// By their SQL. One that is in use has left its place empty.
  std::map<std::string, std::unique_ptr<Prepared>, std::less<>> statements;
  Duration lock_patience{};
};

[[noreturn]] void throw_storage_error(const SQLite::Exception& failure);

/// Calls SQLiteCpp, and turns what it throws into a StorageError.
template <class Call>
auto with_storage_errors(const Call& call) {
  try {
    return call();
  } catch (const SQLite::Exception& failure) {
    throw_storage_error(failure);
  }
}

}  // namespace zerk
