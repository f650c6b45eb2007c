#include "storage/lists/directory.hpp"

#include <cstring>

#include "scheduler/core/text.hpp"
#include "storage/db/sql.hpp"
#include "storage/records/meta.hpp"

namespace zerk {

std::shared_ptr<Directory> Directory::of(Database& db) {
  static std::mutex mutex;
  static std::shared_ptr<Directory> newest;
  static std::int64_t newest_stamp = 0;
  // It is random, and so tells databases apart as well as their states.
  const std::int64_t stamp = meta_number(db, "subjects_stamp");
  const std::lock_guard lock(mutex);
  if (!newest || stamp != newest_stamp) {
    newest =
        std::make_shared<Directory>(select_one<std::size_t>(db, "SELECT max(subject) FROM finder").value_or(0) + 1);
    newest_stamp = stamp;
  }
  return newest;
}

void Directory::keep_equal(Database& db, Ticks& ticks, std::string_view column, const std::string& value) {
  const std::lock_guard lock(mutex_);
  if (!ids_by_value_.contains(column)) {
    decltype(ids_by_value_)::mapped_type loaded;
    Query rows(db, fmt::format("SELECT subject, {} FROM finder", column));
    std::string each;
    for (std::uint32_t id = 0; rows.next(id, each);) loaded[each].push_back(id);
    ids_by_value_[column] = std::move(loaded);
  }
  const auto& by_value = ids_by_value_[column];
  Ticks kept(ids_, 0);
  if (const auto equal = by_value.find(value); equal != by_value.end()) {
    for (const std::uint32_t id : equal->second) kept.at(id) = ticks.at(id);
  }
  ticks = std::move(kept);
}

void Directory::keep_with_word(Database& db, Ticks& ticks, std::string_view word) {
  const std::lock_guard lock(mutex_);
  if (places_.empty()) {
    decltype(places_) places(ids_);
    Query rows(db, "SELECT subject, words FROM finder");
    std::string_view own;
    words_.clear();
    for (std::size_t id = 0; rows.next(id, own); words_.append(own)) {
      places.at(id) = {words_.size(), words_.size() + own.size()};
    }
    words_.shrink_to_fit();
    places_ = std::move(places);
  }
  for (std::size_t id = 0; id < ids_; ++id) {
    const auto [from, to] = places_[id];
    if (ticks[id] != 0 && std::string_view(words_).substr(from, to - from).find(word) == std::string_view::npos)
      ticks[id] = 0;
  }
}

const std::string& Directory::ranks(Database& db, const ListField& field) {
  const std::lock_guard lock(mutex_);
  if (const auto known = ranks_.find(field.sql); known != ranks_.end()) return known->second;
  std::vector<std::pair<ListValue, std::size_t>> keyed;
  keyed.reserve(ids_);
  for (Query rows(db, fmt::format("SELECT {}, id FROM subjects", field.sql)); rows.next();) {
    keyed.emplace_back(sort_key(field, rows.at<std::string>(0)), rows.at<std::size_t>(1));
  }
  std::ranges::sort(keyed);
  std::string ranks(ids_ * sizeof(std::int32_t), 0);
  std::int32_t rank = 0;
  for (std::size_t i = 0; i < keyed.size(); ++i) {
    if (i > 0 && keyed[i].first != keyed[i - 1].first) ++rank;
    std::memcpy(&ranks.at(keyed[i].second * sizeof rank), &rank, sizeof rank);
  }
  return ranks_[field.sql] = std::move(ranks);
}

}  // namespace zerk
