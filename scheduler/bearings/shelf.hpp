#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "scheduler/bearings/parts.hpp"

namespace zerk::bearings {

/// A row, and what its own designation says.
struct Entry {
  CatalogueRow row;
  Parts parts;
};

/// Rows, indexed for each way that they are looked up. The variants of a size keep the order in which they were given.
class Shelf {
 public:
  using Entries = std::vector<const Entry*>;

  /// No two entries may have the same key.
  explicit Shelf(std::vector<Entry> entries);
  Shelf(const Shelf&) = delete;
  Shelf& operator=(const Shelf&) = delete;

  const std::vector<Entry>& entries() const { return entries_; }
  const Entry* exactly(const std::string& key) const;
  std::span<const Entry* const> variants(const std::string& basic_key) const;
  /// One entry for each size of a series.
  std::span<const Entry* const> sizes(const std::string& series) const;
  /// One entry for each basic designation that has these digits, whatever its letters.
  std::span<const Entry* const> with_digits(const std::string& digits) const;
  std::span<const Entry* const> starting_with(std::string_view key) const;

 private:
  using Index = std::unordered_map<std::string, Entries>;

  std::vector<Entry> entries_;
  Entries by_key_;  ///< Sorted.
  Index by_basic_;
  Index by_series_;
  Index by_digits_;
};

/// The first run of digits in a key.
std::string digits_of(std::string_view key);

}  // namespace zerk::bearings
