#pragma once

#include <SQLiteCpp/SQLiteCpp.h>

#include <map>

#include "storage/db/database.hpp"

namespace zerk {

struct Database::Connection {
  SQLite::Database sqlite;
  /// By their SQL. One that is in use has left its place empty.
  std::map<std::string, std::unique_ptr<SQLite::Statement>, std::less<>> statements;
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
