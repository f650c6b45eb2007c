#include "scheduler/core/text.hpp"
#include "scheduler/methods/choice.hpp"

namespace zerk::methods {
namespace {

using RuleOrFaults = tl::expected<Rule, Faults>;

tl::unexpected<Faults> does_not_hold(Method method, std::string_view reason) {
  const std::string name(name_of(method));
  return tl::unexpected(Faults{{0, "method", name, fmt::format("method {} does not apply: {}", name, reason)}});
}

Faults missing_bearing(const Application& application, bool needs_outer) {
  const Point& point = application.point;
  const Bearing& bearing = application.bearing;
  std::vector<std::string_view> wanted;
  if (!bearing.type) wanted.emplace_back("bearing_type");
  if (!bearing.bore_mm) wanted.emplace_back("bore_mm");
  if (!bearing.outer_mm && needs_outer) wanted.emplace_back("outer_mm");
  if (wanted.empty()) return {};
  if (!bearing.width_mm && needs_outer) wanted.emplace_back("width_mm");
  const auto columns = join(wanted, ", ");
  if (!point.bearing.empty()) {
    const auto why = why_unknown(point.bearing, application.found, application.knowledge.catalogue);
    return {{0, "bearing", point.bearing, fmt::format("{}; correct it, or give {}, or an interval", why, columns)}};
  }
  if (!application.frame_problem.empty()) return {{0, "frame", point.frame, application.frame_problem}};
  const bool begun = point.bearing_type || point.bore_mm || point.outer_mm;
  return {{0, std::string(begun ? wanted.front() : "bearing"), "",
           fmt::format("give the bearing's designation, or {}, or an interval", columns)}};
}

Faults missing_figures(const Application& application, bool needs_outer) {
  Faults faults = missing_bearing(application, needs_outer);
  if (!application.point.speed_rpm) faults.push_back({0, "speed_rpm", "", "give the usual speed, or an interval"});
  return faults;
}

SkfRule skf_rule(const Application& application) {
  constexpr double large_above_mm = 300;
  constexpr auto starving_cages = words("J", "JA", "JB", "MA", "MB", "ML", "MP", "PHA");
  const Point& point = application.point;
  const MethodPolicy& policy = application.knowledge.policy;
  const BearingType type = *application.bearing.type;
  const bool full_complement = application.kind->name == "full_complement";
  return {
      .speed_factor_mm = application.speed_diameter_mm() * application.kind->bearing_factor,
      .contamination = policy.contamination_factors[point.contamination],
      .vibration = policy.vibration_factors,
      .dirt = {point.contamination, type == BearingType::insert},
      .gains_when_cool = !is_thrust(type) && !application.features().full_complement,
      .vertical = point.shaft == Shaft::vertical,
      .large_bore = *application.bearing.bore_mm > large_above_mm,
      .starving_cage =
          type == BearingType::cylindrical && std::ranges::count(starving_cages, application.features().cage) > 0,
      .full_complement = full_complement,
      .for_life = application.sealed(),
  };
}

RuleOrFaults fyh_rule(const Application& application) {
  if (application.bearing.type && !application.is_insert())
    return does_not_hold(Method::fyh, "it is for insert bearings");
  if (auto faults = missing_figures(application, true); !faults.empty()) return tl::unexpected(std::move(faults));
  const SkfRule like = skf_rule(application);
  return FyhRule{application.speed_diameter_mm(), like.contamination, like.vibration, like.dirt, like.vertical};
}

ClassicRule bore_and_speed(const Application& application) {
  const Lubricant* grease = application.lubricant;
  return {application.kind ? application.kind->classic_k : 1, application.bearing.bore_mm.value_or(0),
          application.point.shaft == Shaft::vertical,
          grease ? grease->reference_c.value_or(usual_reference_c) : usual_reference_c};
}

RuleOrFaults classic_rule(const Application& application) {
  constexpr double heaviest_load = 0.15;
  if (auto faults = missing_figures(application, false); !faults.empty()) return tl::unexpected(std::move(faults));
  const ClassicRule rule = bore_and_speed(application);
  if (rule.base_h(*application.point.speed_rpm) <= 0) {
    return does_not_hold(Method::classic, "the speed is beyond its diagram for this bore");
  }
  if (application.load.ratio && 1 / *application.load.ratio > heaviest_load) {
    return does_not_hold(Method::classic, fmt::format("it holds up to P = {} C, and the load is {:.3g} C",
                                                      heaviest_load, 1 / *application.load.ratio));
  }
  return rule;
}

RuleOrFaults snr_rule(const Application& application) {
  constexpr double high_temperature_from_c = 150;
  const Point& point = application.point;
  const Lubricant* grease = application.lubricant;
  const SnrRule rule{bore_and_speed(application), point.base_interval_h.value_or(0), point.speed_rpm.value_or(0),
                     point.contamination, grease && grease->highest_c >= high_temperature_from_c};
  if (!point.base_interval_h) {
    if (auto faults = missing_figures(application, false); !faults.empty()) return tl::unexpected(std::move(faults));
    if (rule.stand_in.base_h(*point.speed_rpm) <= 0) {
      return does_not_hold(Method::snr, "at this speed it needs base_interval_h, read off SNR's chart");
    }
  }
  if (application.usual.duty.temp_c > rule.highest_temp_c()) {
    return does_not_hold(Method::snr, fmt::format("its table ends at {} for this grease",
                                                  temperature_text(rule.highest_temp_c(), application.units())));
  }
  return rule;
}

RuleOrFaults fixed_rule(const Point& point) {
  if (point.interval_h || point.interval_days) return FixedRule{point.interval_h.value_or(unlimited)};
  return tl::unexpected(Faults{{0, "interval_h", "", "method fixed needs interval_h or interval_days"}});
}

}  // namespace

tl::expected<Rule, Faults> grease_rule(const Application& application, Method method) {
  if (method == Method::fixed) return fixed_rule(application.point);
  if (method == Method::classic) return classic_rule(application);
  if (method == Method::snr) return snr_rule(application);
  if (method == Method::fyh) return fyh_rule(application);
  if (auto faults = missing_figures(application, true); !faults.empty()) return tl::unexpected(std::move(faults));
  return skf_rule(application);
}

tl::expected<Rule, Faults> sealed_rule(const Application& application) {
  if (auto faults = missing_figures(application, true); !faults.empty()) return tl::unexpected(std::move(faults));
  const BearingType type = *application.bearing.type;
  if (!has_balls(type) || is_thrust(type)) return skf_rule(application);
  return SealedBallRule{application.speed_diameter_mm(),
                        application.lubricant ? application.lubricant->performance_factor : 1,
                        application.point.shaft == Shaft::vertical, application.features().hybrid};
}

}  // namespace zerk::methods
