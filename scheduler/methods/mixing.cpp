#include <algorithm>

#include "scheduler/core/csv_table.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/methods/lubricants.hpp"

namespace zerk {
namespace embedded {
std::string_view mixing();
}

namespace {

enum class Mixes : std::uint8_t { yes, untested, never };

struct MixFinding {
  Mixes mixes = Mixes::yes;
  std::string reason;
};

Mixes mixes(std::string_view one, std::string_view other) {
  static const auto rows = built_in_rows(embedded::mixing());
  const auto listed = [&](std::size_t column) {
    return std::ranges::any_of(rows, [&](const auto& row) {
      if (row[0] != one && row[0] != other) return false;
      return std::ranges::count(listed_words(row[column]), row[0] == one ? other : one) > 0;
    });
  };
  if (one == other || listed(1)) return Mixes::yes;
  return listed(2) ? Mixes::never : Mixes::untested;
}

template <class Part>
MixFinding compare_part(std::optional<Part> one, std::optional<Part> other, std::string_view part) {
  if (!one || !other) return {Mixes::untested, fmt::format("the {} of one is not known", part)};
  auto reason = fmt::format("{} and {} {}s", name_of(*one), name_of(*other), part);
  std::ranges::replace(reason, '_', ' ');
  return {mixes(name_of(*one), name_of(*other)), reason};
}

MixFinding compare_lubricants(const Lubricant& one, const Lubricant& other) {
  const bool oils = one.kind == LubricantKind::oil;
  if (oils != (other.kind == LubricantKind::oil)) return {Mixes::never, "one is an oil and the other a grease"};
  auto base_oils = compare_part(one.base_oil, other.base_oil, "base oil");
  if (oils) return base_oils;
  auto thickeners = compare_part(one.thickener, other.thickener, "thickener");
  return base_oils.mixes > thickeners.mixes ? base_oils : thickeners;
}

}  // namespace

MixVerdict check_mix(std::string_view old_name, std::string_view new_name, const Knowledge& knowledge) {
  if (trim(old_name).empty() || trim(new_name).empty() || same_lubricant(old_name, new_name, knowledge)) return {};
  const auto* before = find_lubricant(old_name, knowledge);
  const auto* after = find_lubricant(new_name, knowledge);
  const auto finding =
      before && after
          ? compare_lubricants(*before, *after)
          : MixFinding{Mixes::untested, fmt::format("zerk has no data on {}", before ? new_name : old_name)};
  if (finding.mixes == Mixes::yes) return {.note = fmt::format("{} mixes with {}.", new_name, old_name)};
  const std::string_view verdict = finding.mixes == Mixes::never ? "does not mix" : "is not known to mix";
  return {true, knowledge.policy.after_purge_factor,
          fmt::format("{} {} with {} ({}).", new_name, verdict, old_name, finding.reason)};
}

}  // namespace zerk
