#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "storage/db/database.hpp"

namespace zerk {

/// Finds the first rows of a long scan, in a fraction of the time of ORDER BY with LIMIT. While one exists, its
/// connection's aggregate leading(key, second_key, id) hands it each row. Null keys come last.
class Leaders {
 public:
  struct Order {
    bool descending = false;
    /// Where given, a row's key is the 32-bit number at the place of its id.
    std::string_view ranks;
  };

  Leaders(Database& db, std::size_t wanted, Order order);
  ~Leaders();
  Leaders(const Leaders&) = delete;
  Leaders& operator=(const Leaders&) = delete;

  /// As a JSON list, in no order.
  std::string ids();
  std::int64_t rows_seen() const { return seen_ + std::ssize(fresh_); }

  static void add_sql_function(Database& db);

 private:
  using Row = std::tuple<double, std::int64_t, std::int64_t>;

  void sift();
  void cut();

  Database& db_;
  std::size_t wanted_;
  Order order_;
  std::int64_t seen_ = 0;
  std::vector<Row> fresh_, kept_;
  /// A row that comes after this one cannot be among the first.
  std::optional<Row> bar_;
};

}  // namespace zerk
