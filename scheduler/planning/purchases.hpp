#pragma once

#include <map>
#include <vector>

#include "scheduler/methods/knowledge.hpp"
#include "scheduler/planning/job.hpp"

namespace zerk {

enum class Supply : std::uint8_t { grease, oil, bearing };
constexpr auto names_of(Supply) { return words("grease", "oil", "bearing"); }
constexpr std::string_view unit_of(Supply supply) {
  return words("kg", "l", "pieces")[static_cast<std::size_t>(supply)];
}

struct Purchase {
  Supply kind = Supply::grease;
  std::string item;  ///< As the register names it.
  std::string bearing_key;
  double quantity = 0;
  std::int64_t jobs = 0;
  /// Those whose dose or oil volume is not known. With any, the quantity is only the least that is needed.
  std::int64_t jobs_without_quantity = 0;
  Time first_needed = latest;
};

/// What the work of a period uses up. Spellings of one lubricant, and designations that fit one seat, are one item.
class Purchases {
 public:
  Purchases(Span period, const Knowledge& knowledge) : period_(period), knowledge_(knowledge) {}

  void add(const PlannedJob& job);
  /// By kind, then by name.
  std::vector<Purchase> items() const;

 private:
  const std::string& lubricant_key(const std::string& name);

  Span period_;
  const Knowledge& knowledge_;
  std::map<std::string, std::string> lubricant_keys_;
  std::map<std::pair<Supply, std::string>, Purchase> items_;
};

}  // namespace zerk
