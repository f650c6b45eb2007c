#include "scheduler/bearings/row_checks.hpp"

#include <cmath>
#include <numbers>

#include "scheduler/core/result.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::bearings {
namespace {

constexpr double steel_kg_per_mm3 = 7.85e-6;
// Shares of a solid steel ring's mass. A needle cage is the lightest, and a full complement bearing the heaviest.
constexpr double lightest_share = 0.15;
constexpr double heaviest_share = 1.05;
// Wide enough for any maker's design, and narrow enough to catch newtons typed for kilonewtons.
constexpr double most_kn_per_mm2 = 0.5;
constexpr double most_c0_over_c = 15;
constexpr double most_c_over_c0 = 6;

}  // namespace

Faults check_row(const CatalogueRow& row, const Parts& parts) {
  Faults faults;
  const auto fault = [&](const char* column, std::string message) {
    faults.push_back({0, column, "", std::move(message)});
  };
  if (parts.key.empty()) fault("designation", "names no bearing");
  if (parts.names_two) fault("designation", "names more than one bearing");
  if (parts.found.type && parts.found.type != row.type) {
    fault("type", fmt::format("{} is in a series of {} bearings", parts.found.basic, name_of(*parts.found.type)));
  }
  // A suffix that is not understood may be the maker's mark for a special bore.
  const auto bore_mm = parts.inch_bore_mm ? parts.inch_bore_mm : parts.bore_mm;
  if (bore_mm && std::abs(*bore_mm - row.bore_mm) > 0.05 && parts.found.features.unknown_suffixes.empty()) {
    fault("bore_mm", fmt::format("the designation says a bore of {} mm", rounded(*bore_mm, 3)));
  }
  if (row.outer_mm <= row.bore_mm) {
    fault("outer_mm", "must be more than bore_mm");
    return faults;
  }

  const double face_mm2 = std::numbers::pi / 4 * (row.outer_mm * row.outer_mm - row.bore_mm * row.bore_mm);
  const double solid_kg = face_mm2 * row.width_mm * steel_kg_per_mm3;
  if (row.mass_kg && (*row.mass_kg < lightest_share * solid_kg || *row.mass_kg > heaviest_share * solid_kg)) {
    fault("mass_kg", fmt::format("does not fit the size: a solid steel ring would weigh {:.3g} kg", solid_kg));
  }
  if (row.c_kn > most_kn_per_mm2 * row.outer_mm * row.width_mm) {
    fault("c_kn", "too high for a bearing of this size; is it in newtons?");
  } else if (row.c_kn && row.c0_kn &&
             (*row.c0_kn > most_c0_over_c * *row.c_kn || *row.c_kn > most_c_over_c0 * *row.c0_kn)) {
    fault("c0_kn", "too far from c_kn for both to be right");
  }
  if (row.pu_kn && row.c0_kn && *row.pu_kn > *row.c0_kn / 4) fault("pu_kn", "must be far below c0_kn");
  if (row.y1 && row.y2 && *row.y1 > *row.y2) fault("y1", "must not be more than y2");
  return faults;
}

}  // namespace zerk::bearings
