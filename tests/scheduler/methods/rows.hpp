#pragma once

#include <algorithm>

#include "scheduler/core/text.hpp"
#include "scheduler/methods/assess.hpp"
#include "tests/support/catch.hpp"

namespace zerk::test {

/// From cells written as `bearing=6309, speed_rpm=1480`.
inline Point point_from(std::string_view row) {
  Cells cells{{"asset", "A"}};
  for (const auto pair : split(row, ',')) {
    const auto parts = split(trim(pair), '=');
    if (parts.size() == 2) cells[std::string(parts[0])] = parts[1];
  }
  const auto point = parse_point(cells);
  if (!point) FAIL(describe(point.error().front()));
  return *point;
}

inline Assessment assessed(std::string_view row, const Knowledge& knowledge = {}) {
  const auto assessment = assess(point_from(row), knowledge);
  if (!assessment) FAIL(describe(assessment.error().front()));
  return *assessment;
}

inline std::string refusal(std::string_view row) {
  const auto assessment = assess(point_from(row), {});
  REQUIRE(!assessment);
  return describe(assessment.error().front());
}

inline double hours_of(std::string_view row) { return assessed(row).interval_h; }
inline std::string warnings_of(std::string_view row) { return join(assessed(row).warnings, "\n"); }
inline std::string assumptions_of(std::string_view row) { return join(assessed(row).assumptions, "\n"); }

/// 1 where it played no part.
inline double factor_of(const Assessment& assessment, std::string_view name) {
  const auto found = std::ranges::find(assessment.factors, name, &Factor::name);
  return found == assessment.factors.end() ? 1 : found->value;
}

/// Equal once rounded to `step`.
inline Approx to_nearest(double step, double value) { return Approx(value).epsilon(0).margin(step / 2); }

}  // namespace zerk::test
