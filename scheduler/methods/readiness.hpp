#pragma once

#include "scheduler/methods/application.hpp"
#include "scheduler/methods/point_model.hpp"

namespace zerk::methods {

/// The model is null for a row with no interval.
std::optional<Readiness> readiness_of(const Application& application, const PointModel* model);

}  // namespace zerk::methods
