#include "storage/db/leaders.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#include "storage/db/connection.hpp"

namespace zerk {
namespace {

/// Ranks lie scattered in memory, and are fetched far quicker for many rows together.
constexpr std::size_t rows_sifted_together = 512;

double rank_in(std::string_view ranks, std::int64_t id) {
  std::int32_t rank = 0;
  const auto at = static_cast<std::size_t>(id) * sizeof rank;
  if (at + sizeof rank <= ranks.size()) std::memcpy(&rank, ranks.data() + at, sizeof rank);
  return rank;
}

}  // namespace

Leaders::Leaders(Database& db, std::size_t wanted, Order order) : db_(db), wanted_(wanted), order_(order) {
  db_.connection().leaders = this;
}

Leaders::~Leaders() { db_.connection().leaders = nullptr; }

void Leaders::add_sql_function(Database& db) {
  const auto step = [](sqlite3_context* call, int /*count*/, sqlite3_value** arguments) {
    Leaders* leaders = static_cast<Database::Connection*>(sqlite3_user_data(call))->leaders;
    if (leaders == nullptr) return sqlite3_result_error(call, "nothing takes the rows of leading()", -1);
    const bool null = sqlite3_value_type(arguments[0]) == SQLITE_NULL;
    leaders->fresh_.emplace_back(null ? NAN : sqlite3_value_double(arguments[0]), sqlite3_value_int64(arguments[1]),
                                 sqlite3_value_int64(arguments[2]));
    if (leaders->fresh_.size() == rows_sifted_together) leaders->sift();
  };
  with_storage_errors([&] {
    db.connection().sqlite.createFunction("leading", 3, false, &db.connection(), nullptr, step, sqlite3_result_null);
  });
}

void Leaders::sift() {
  for (auto& [key, second_key, id] : fresh_) {
    if (!order_.ranks.empty()) key = rank_in(order_.ranks, id);
    key = std::isnan(key) ? HUGE_VAL : order_.descending ? -key : key;
  }
  std::ranges::copy_if(fresh_, back_inserter(kept_), [&](const Row& row) { return !bar_ || row <= *bar_; });
  seen_ += std::ssize(fresh_);
  fresh_.clear();
  if (kept_.size() / 4 > wanted_) cut();
}

void Leaders::cut() {
  if (kept_.size() <= wanted_) return;
  std::ranges::nth_element(kept_, kept_.begin() + static_cast<std::ptrdiff_t>(wanted_));
  bar_ = kept_[wanted_];
  kept_.resize(wanted_);
}

std::string Leaders::ids() {
  sift();
  cut();
  std::vector<std::int64_t> ids;
  ids.reserve(kept_.size());
  for (const Row& row : kept_) ids.push_back(std::get<2>(row));
  return fmt::format("[{}]", fmt::join(ids, ","));
}

}  // namespace zerk
