#pragma once
// For storage/ alone.

#include <map>
#include <memory>
#include <mutex>

#include "storage/db/database.hpp"
#include "storage/lists/list.hpp"

namespace zerk {

/// A byte for each id, which is set where that row is chosen.
using Ticks = std::string;

/// What lists search, filter and sort subjects by, held in memory: in a large plant, a scan of their table would take
/// a page's whole time. Each part is loaded when it is first wanted. Any thread may use it.
class Directory {
 public:
  /// Of the subjects as this transaction sees them. It is shared until one of them changes. Token its methods a
  /// database that has given it.
  static std::shared_ptr<Directory> of(Database& db);

  explicit Directory(std::size_t ids) : ids_(ids) {}

  Ticks everyone() const { return std::string(ids_, 1); }
  /// `column` is one of the table `finder`.
  void keep_equal(Database& db, Ticks& ticks, std::string_view column, const std::string& value);
  /// The word must be folded.
  void keep_with_word(Database& db, Ticks& ticks, std::string_view word);
  /// For Leaders: where each subject sorts by a text of the table `subjects`. Equals share a rank.
  const std::string& ranks(Database& db, const ListField& field);

 private:
  const std::size_t ids_;
  std::mutex mutex_;
  std::map<std::string_view, std::map<std::string, std::vector<std::uint32_t>, std::less<>>> ids_by_value_;
  std::map<std::string_view, std::string> ranks_;
  /// Every subject's words, in one text, and where those of each id begin and end.
  std::string words_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> places_;
};

}  // namespace zerk
