#pragma once

#include "scheduler/methods/choice.hpp"

namespace zerk::methods {

/// Puts the steps into words: the base, the factors, and what the rule assumed of the row.
void explain(const Application& application, const Rule& rule, const Steps& steps, Assessment& assessment);

}  // namespace zerk::methods
