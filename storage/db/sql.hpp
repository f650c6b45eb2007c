#pragma once
// Runs SQL with typed values in and out. For storage/ alone.

#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "scheduler/core/names.hpp"
#include "storage/db/connection.hpp"
#include "storage/db/database.hpp"

struct sqlite3_value;

namespace zerk {

struct Blob {
  std::string_view bytes;
};

/// One statement, prepared once for each connection. An enum is stored as its name, a Time as Unix milliseconds, and a
/// Day as its ISO date.
class Query {
 public:
  template <class... Values>
  Query(const Database& db, std::string_view sql, const Values&... values) : Query(Prepare{}, db, sql) {
    bind_each(values...);
  }
  ~Query();
  Query(const Query&) = delete;
  Query& operator=(const Query&) = delete;

  /// Fills the next `?`.
  template <class T>
  void bind(const T& value) {
    if constexpr (requires { value.has_value(); }) {
      value ? bind(*value) : bind_null();
    } else if constexpr (std::is_enum_v<T>) {
      bind_text(name_of(value));
    } else if constexpr (std::is_same_v<T, Time>) {
      bind_whole(unix_ms(value));
    } else if constexpr (std::is_same_v<T, Day>) {
      bind_text(iso_date(value));
    } else if constexpr (std::is_same_v<T, Blob>) {
      bind_blob(value.bytes);
    } else if constexpr (std::is_integral_v<T>) {
      bind_whole(static_cast<std::int64_t>(value));
    } else if constexpr (std::is_floating_point_v<T>) {
      bind_real(value);
    } else {
      bind_text(value);
    }
  }

  template <class... Values>
  void bind_each(const Values&... values) {
    (bind(values), ...);
  }

  bool next();
  /// Moves to the next row and reads its first columns. A string_view lasts until the row after.
  template <class... Fields>
  bool next(Fields&... fields) {
    if (!next()) return false;
    read(fields...);
    return true;
  }
  /// Reads the columns after those already read.
  template <class... Fields>
  void read(Fields&... fields) {
    // A string keeps its room.
    ((fields = at<std::conditional_t<std::is_same_v<Fields, std::string>, std::string_view, Fields>>(column_++)), ...);
  }

  template <class T>
  T at(int column) {
    return as<T>(value_at(column));
  }

  int changes() const;
  std::int64_t inserted_id() const;

 private:
  struct Prepare {};
  Query(Prepare, const Database& db, std::string_view sql);

  void bind_null();
  void bind_whole(std::int64_t value);
  void bind_real(double value);
  void bind_text(std::string_view value);
  void bind_blob(std::string_view value);
  sqlite3_value* value_at(int column);
  static bool is_null(sqlite3_value* value);
  static std::int64_t whole(sqlite3_value* value);
  static double real(sqlite3_value* value);
  static std::string_view bytes(sqlite3_value* value);

  template <class T>
  static T as(sqlite3_value* stored) {
    if constexpr (requires(T value) { value.has_value(); }) {
      return is_null(stored) ? T() : T(as<typename T::value_type>(stored));
    } else if constexpr (std::is_enum_v<T>) {
      const auto value = from_name<T>(bytes(stored));
      if (!value) throw StorageError(StorageError::Kind::damaged, "the database holds a word that zerk never wrote");
      return *value;
    } else if constexpr (std::is_same_v<T, Time>) {
      return from_unix_ms(whole(stored));
    } else if constexpr (std::is_same_v<T, Day>) {
      return parse_day(bytes(stored)).value();
    } else if constexpr (std::is_integral_v<T>) {
      return static_cast<T>(whole(stored));
    } else if constexpr (std::is_floating_point_v<T>) {
      return real(stored);
    } else {
      return T(bytes(stored));
    }
  }

  const Database& db_;
  std::unique_ptr<Prepared> statement_;
  std::unique_ptr<Prepared>* home_ = nullptr;
  sqlite3_stmt* handle_ = nullptr;
  bool finished_ = false;
  int parameter_ = 0;
  int column_ = 0;
};

/// Returns how many rows it changed.
template <class... Values>
int run_sql(Database& db, std::string_view sql, const Values&... values) {
  Query query(db, sql, values...);
  while (query.next()) {
  }
  return query.changes();
}

/// Returns the new row's id.
template <class... Values>
std::int64_t insert_row(Database& db, std::string_view sql, const Values&... values) {
  Query query(db, sql, values...);
  query.next();
  return query.inserted_id();
}

/// Nothing where there is no row, or the value is null.
template <class T, class... Values>
std::optional<T> select_one(const Database& db, std::string_view sql, const Values&... values) {
  Query query(db, sql, values...);
  return query.next() ? query.at<std::optional<T>>(0) : std::nullopt;
}

template <class T, class... Values>
std::vector<T> select_all(const Database& db, std::string_view sql, const Values&... values) {
  std::vector<T> all;
  for (Query query(db, sql, values...); query.next();) all.push_back(query.at<T>(0));
  return all;
}

}  // namespace zerk
