#pragma once

#include <filesystem>
#include <memory>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "scheduler/core/result.hpp"
#include "scheduler/core/time.hpp"

namespace zerk {

/// The disk or the database failed. Nothing of the transaction under way is stored.
class StorageError : public std::runtime_error {
 public:
  enum class Kind { locked, full, damaged, other };

  StorageError(Kind cause, const std::string& message) : std::runtime_error(message), kind(cause) {}
  Kind kind;
};

/// Only `copier` leaves an older format as it is. `daemon` is a creator that holds the DaemonLock.
enum class OpenAs { copier, reader, writer, creator, daemon };

/// The SQL that takes each format to the next, from an empty file on.
std::vector<std::string_view> migrations();

/// One connection, for one thread at a time. A function that only reads takes it as const.
class Database {
 public:
  /// A file that is damaged, is not zerk's or is from a newer release is refused untouched. An older one is backed up
  /// and then migrated.
  static Result<Database> open(const std::filesystem::path& file, OpenAs mode,
                               const std::vector<std::string_view>& steps = migrations());
  /// Empty and private, and gone when closed.
  static Database temporary();

  Database(Database&&) noexcept;
  Database& operator=(Database&&) noexcept;
  ~Database();

  const std::filesystem::path& file() const { return file_; }
  /// For one very long transaction, whose pages would otherwise be written again and again.
  void use_large_cache();
  /// How long to wait for another program's lock.
  void wait_for_locks(Duration patience);
  /// Differs after another connection has committed.
  std::int64_t data_version() const;
  /// Rows that this connection has written since it was opened.
  std::int64_t rows_written() const;
  /// Reads every page. It takes about a second for each few hundred megabytes.
  Result<void> verify();

  struct Connection;
  Connection& connection() const { return *connection_; }

 private:
  Database(std::filesystem::path file, int flags);
  Result<void> bring_up_to_date(OpenAs mode, const std::vector<std::string_view>& steps);

  std::filesystem::path file_;
  std::unique_ptr<Connection> connection_;
};

/// Rolls back unless committed. A `nested` one lies inside another, and can be given up on its own.
class Transaction {
 public:
  enum class Kind { read, write, nested };

  explicit Transaction(Database& db, Kind kind = Kind::write);
  ~Transaction();
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;

  void commit();

 private:
  Database& db_;
  Kind kind_;
  bool open_ = true;
};

}  // namespace zerk
