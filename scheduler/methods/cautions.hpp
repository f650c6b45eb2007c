#pragma once

#include "scheduler/methods/choice.hpp"

namespace zerk::methods {

/// Fills in the temperatures that the lubricant stands, and warns where the row names the wrong one.
void assess_lubricant(const Application& application, Assessment& assessment);

/// Warns of what the result cannot show: limits passed, and conditions that the rule leaves out.
void add_cautions(const Application& application, const Rule& rule, Assessment& assessment);

}  // namespace zerk::methods
