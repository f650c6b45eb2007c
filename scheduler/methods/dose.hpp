#pragma once

#include "scheduler/methods/choice.hpp"

namespace zerk::methods {

/// The method's own dose for one greasing after `interval_h`. Absent where D or B is not known.
std::optional<double> computed_dose_g(const Application& application, const Rule& rule, double interval_h);

/// The quantity spread over the running hours of `interval_h`, or of the row's own interval where that is shorter.
std::optional<double> feed_rate_g_per_h(const Point& point, double quantity_g, double interval_h);

/// Fills in the strokes from the dose, or the dose from the row's strokes, as far as the gun is calibrated.
void add_strokes(const Point& row, const Knowledge& knowledge, Assessment& assessment);

/// Fills in the dose, its strokes and feed rate, the clearing out and the first fill. `steps` are those of one dose.
void assess_dose(const Application& application, const Rule& rule, const Steps& steps, Assessment& assessment);

}  // namespace zerk::methods
