#include "storage/db/sql.hpp"

#include <sqlite3.h>

#include "scheduler/core/invariant.hpp"
#include "storage/db/connection.hpp"

namespace zerk {
namespace {

/// Lists build their SQL from filters, so the number of different statements has no small bound.
constexpr std::size_t most_cached_statements = 400;

void check(const Database& db, int code) {
  if (code != SQLITE_OK) throw_storage_error(SQLite::Exception(db.connection().sqlite.getHandle(), code));
}

std::unique_ptr<Prepared> prepare(const Database& db, std::string_view sql) {
  sqlite3_stmt* handle = nullptr;
  check(db, sqlite3_prepare_v2(db.connection().sqlite.getHandle(), sql.data(), static_cast<int>(sql.size()), &handle,
                               nullptr));
  return std::make_unique<Prepared>(
      Prepared{{handle, sqlite3_finalize}, std::vector<std::string>(sqlite3_bind_parameter_count(handle))});
}

}  // namespace

void throw_storage_error(const SQLite::Exception& failure) {
  using Kind = StorageError::Kind;
  switch (failure.getErrorCode() & 0xff) {
    case SQLITE_BUSY:
    case SQLITE_LOCKED: throw StorageError(Kind::locked, "another program holds the database locked");
    case SQLITE_FULL: throw StorageError(Kind::full, "the disk is full");
    case SQLITE_CONSTRAINT: throw std::logic_error(failure.what());
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB: throw StorageError(Kind::damaged, fmt::format("the database is damaged ({})", failure.what()));
    default: throw StorageError(Kind::other, fmt::format("the database failed: {}", failure.what()));
  }
}

Query::Query(Prepare, const Database& db, std::string_view sql) : db_(db) {
  auto& statements = db.connection().statements;
  auto cached = statements.find(sql);
  if (cached == statements.end() && statements.size() < most_cached_statements) {
    cached = statements.emplace(sql, nullptr).first;
  }
  if (cached != statements.end()) {
    home_ = &cached->second;
    statement_ = std::move(*home_);
  }
  if (!statement_) statement_ = prepare(db, sql);
  handle_ = statement_->handle.get();
}

Query::~Query() {
  sqlite3_reset(handle_);
  if (home_ != nullptr) *home_ = std::move(statement_);
}

bool Query::next() {
  column_ = 0;
  // SQLite would start again.
  if (finished_) return false;
  const int code = sqlite3_step(handle_);
  finished_ = code != SQLITE_ROW;
  if (finished_ && code != SQLITE_DONE) check(db_, code);
  return !finished_;
}

int Query::changes() const { return sqlite3_changes(db_.connection().sqlite.getHandle()); }
std::int64_t Query::inserted_id() const { return db_.connection().sqlite.getLastInsertRowid(); }

void Query::bind_null() { check(db_, sqlite3_bind_null(handle_, ++parameter_)); }
void Query::bind_whole(std::int64_t value) { check(db_, sqlite3_bind_int64(handle_, ++parameter_, value)); }
void Query::bind_real(double value) { check(db_, sqlite3_bind_double(handle_, ++parameter_, value)); }
void Query::bind_text(std::string_view value) {
  const std::string& copy = statement_->texts.at(parameter_).assign(value);
  check(db_, sqlite3_bind_text64(handle_, ++parameter_, copy.data(), copy.size(), SQLITE_STATIC, SQLITE_UTF8));
}
void Query::bind_blob(std::string_view value) {
  check(db_,
        sqlite3_bind_blob64(handle_, ++parameter_, value.empty() ? "" : value.data(), value.size(), SQLITE_TRANSIENT));
}

sqlite3_value* Query::value_at(int column) {
  ZERK_ASSERT(column < sqlite3_data_count(handle_));
  // A connection is used by one thread at a time, and has no mutex, so the value can be read as it is.
  return sqlite3_column_value(handle_, column);
}

bool Query::is_null(sqlite3_value* value) { return sqlite3_value_type(value) == SQLITE_NULL; }
std::int64_t Query::whole(sqlite3_value* value) { return sqlite3_value_int64(value); }
double Query::real(sqlite3_value* value) { return sqlite3_value_double(value); }
std::string_view Query::bytes(sqlite3_value* value) {
  const auto* start = static_cast<const char*>(sqlite3_value_blob(value));
  return {start, static_cast<std::size_t>(sqlite3_value_bytes(value))};
}

}  // namespace zerk
