#pragma once
// A small, made-up cement works. Its files have no dates: columns named sim_* tell the demo's simulation the rest.
//   sim_used       the share of its interval that a point has used today; `next` for one whose order is seconds away
//   sim_age_years  since the bearing was installed, or the lot packed
//   sim_extra_c    how much hotter than its row a point runs; where empty, it has no sensors
//   sim_story      what goes wrong lately: heats, shakes or silent

#include <string_view>

namespace zerk::embedded {

std::string_view sample_register();
std::string_view sample_stock();
std::string_view sample_settings();

}  // namespace zerk::embedded
