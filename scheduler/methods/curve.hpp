#pragma once

#include <cmath>
#include <span>

namespace zerk::methods {

struct Knot {
  double x, y;
};

namespace detail {
/// The knot that ends the segment for `x`. There are two knots or more, in rising order.
inline const Knot* segment_end(std::span<const Knot> knots, double x) {
  const Knot* end = &knots[1];
  while (end != &knots.back() && x > end->x) ++end;
  return end;
}
}  // namespace detail

/// Straight between the knots on log-log axes, and continued beyond both ends.
inline double log_log(std::span<const Knot> knots, double x) {
  const Knot* to = detail::segment_end(knots, x);
  const Knot* from = to - 1;
  return to->y * std::pow(x / to->x, std::log(to->y / from->y) / std::log(to->x / from->x));
}

/// Straight between the knots, and level beyond both ends.
inline double linear(std::span<const Knot> knots, double x) {
  if (x <= knots.front().x) return knots.front().y;
  if (x >= knots.back().x) return knots.back().y;
  const Knot* to = detail::segment_end(knots, x);
  const Knot* from = to - 1;
  return from->y + (to->y - from->y) * (x - from->x) / (to->x - from->x);
}

}  // namespace zerk::methods
