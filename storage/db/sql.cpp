#include "storage/db/sql.hpp"

#include <sqlite3.h>

#include "storage/db/connection.hpp"

namespace zerk {
namespace {

/// Lists build their SQL from filters, so the number of different statements has no small bound.
constexpr std::size_t most_cached_statements = 400;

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
  if (statement_) return;
  statement_ = with_storage_errors(
      [&] { return std::make_unique<Prepared>(SQLite::Statement(db.connection().sqlite, std::string(sql))); });
}

Query::~Query() {
  statement_->sqlite.tryReset();
  if (home_ != nullptr) *home_ = std::move(statement_);
}

bool Query::next() {
  column_ = 0;
  return with_storage_errors([&] { return statement_->sqlite.executeStep(); });
}

int Query::changes() const { return sqlite3_changes(db_.connection().sqlite.getHandle()); }
std::int64_t Query::inserted_id() const { return db_.connection().sqlite.getLastInsertRowid(); }

void Query::bind_null() { statement_->sqlite.bind(++parameter_); }
void Query::bind_whole(std::int64_t value) { statement_->sqlite.bind(++parameter_, value); }
void Query::bind_real(double value) { statement_->sqlite.bind(++parameter_, value); }
void Query::bind_text(std::string_view value) {
  const std::string& copy = statement_->texts.at(parameter_).assign(value);
  statement_->sqlite.bindNoCopy(++parameter_, copy);
}
void Query::bind_blob(std::string_view value) {
  statement_->sqlite.bind(++parameter_, value.empty() ? "" : value.data(), static_cast<int>(value.size()));
}

bool Query::is_null(int column) { return statement_->sqlite.isColumnNull(column); }
std::int64_t Query::whole(int column) { return statement_->sqlite.getColumn(column).getInt64(); }
double Query::real(int column) { return statement_->sqlite.getColumn(column).getDouble(); }
std::string_view Query::bytes(int column) {
  const SQLite::Column value = statement_->sqlite.getColumn(column);
  const auto* start = static_cast<const char*>(value.getBlob());
  return {start, static_cast<std::size_t>(value.getBytes())};
}

}  // namespace zerk
