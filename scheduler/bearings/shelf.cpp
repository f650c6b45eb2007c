#include "scheduler/bearings/shelf.hpp"

#include <algorithm>

#include "scheduler/bearings/typed_text.hpp"

namespace zerk::bearings {
namespace {

std::string_view entry_key(const Entry* entry) { return entry->parts.key; }

std::span<const Entry* const> listed_under(const auto& index, const std::string& key) {
  const auto found = index.find(key);
  if (found == index.end()) return {};
  return found->second;
}

}  // namespace

Shelf::Shelf(std::vector<Entry> entries) : entries_(std::move(entries)) {
  for (const auto& entry : entries_) {
    by_key_.push_back(&entry);
    auto& variants = by_basic_[entry.parts.basic_key];
    variants.push_back(&entry);
    if (variants.size() > 1) continue;
    if (!entry.parts.series.empty()) by_series_[entry.parts.series].push_back(&entry);
    by_digits_[digits_of(entry.parts.basic_key)].push_back(&entry);
  }
  std::ranges::sort(by_key_, {}, entry_key);
}

const Entry* Shelf::exactly(const std::string& key) const {
  const auto found = std::ranges::lower_bound(by_key_, std::string_view(key), {}, entry_key);
  return found != by_key_.end() && entry_key(*found) == key ? *found : nullptr;
}

std::span<const Entry* const> Shelf::variants(const std::string& basic_key) const {
  return listed_under(by_basic_, basic_key);
}

std::span<const Entry* const> Shelf::sizes(const std::string& series) const { return listed_under(by_series_, series); }

std::span<const Entry* const> Shelf::with_digits(const std::string& digits) const {
  return listed_under(by_digits_, digits);
}

std::span<const Entry* const> Shelf::starting_with(std::string_view key) const {
  const auto found = std::ranges::equal_range(by_key_, key, {},
                                              [&](const Entry* each) { return entry_key(each).substr(0, key.size()); });
  return {found.begin(), found.end()};
}

std::string digits_of(std::string_view key) {
  return std::string(leading(key.substr(std::min(key.size(), key.find_first_of("0123456789"))), is_digit));
}

}  // namespace zerk::bearings
