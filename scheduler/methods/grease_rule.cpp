#include "scheduler/core/text.hpp"
#include "scheduler/methods/choice.hpp"

namespace zerk::methods {
namespace {

using RuleOrFaults = tl::expected<Rule, Faults>;

tl::unexpected<Faults> does_not_hold(Method method, std::string_view reason) {
  const std::string name(name_of(method));
  return tl::unexpected(Faults{{0, "method", name, fmt::format("{} does not apply: {}", name, reason)}});
}

Faults missing_bearing(const Subject& subject, bool needs_outer) {
  const Point& point = subject.point;
  const Bearing& bearing = subject.bearing;
  std::vector<std::string_view> wanted;
  if (!bearing.type) wanted.emplace_back("bearing_type");
  if (!bearing.bore_mm) wanted.emplace_back("bore_mm");
  if (!bearing.outer_mm && needs_outer) wanted.emplace_back("outer_mm");
  if (wanted.empty()) return {};
  if (!bearing.width_mm && needs_outer) wanted.emplace_back("width_mm");
  const auto columns = join(wanted, ", ");
  if (!point.bearing.empty()) {
    const auto why = why_unknown(point.bearing, subject.found, subject.knowledge.catalogue);
    return {{0, "bearing", point.bearing, fmt::format("{}; correct it, or give {}, or an interval", why, columns)}};
  }
  const bool begun = point.bearing_type || point.bore_mm || point.outer_mm;
  return {{0, std::string(begun ? wanted.front() : "bearing"), "",
           fmt::format("give the bearing's designation, or {}, or an interval", columns)}};
}

Faults missing_figures(const Subject& subject, bool needs_outer) {
  Faults faults = missing_bearing(subject, needs_outer);
  if (!subject.point.speed_rpm) faults.push_back({0, "speed_rpm", "", "give the usual speed, or an interval"});
  return faults;
}

SkfRule skf_rule(const Subject& subject) {
  constexpr double large_above_mm = 300;
  constexpr auto starving_cages = words("J", "JA", "JB", "MA", "MB", "ML", "MP", "PHA");
  const Point& point = subject.point;
  const MethodPolicy& policy = subject.knowledge.policy;
  const BearingType type = *subject.bearing.type;
  const bool full_complement = subject.kind->name == "full_complement";
  return {
      .speed_factor_mm = subject.speed_diameter_mm() * subject.kind->bearing_factor,
      .contamination = policy.contamination_factors[point.contamination],
      .vibration = policy.vibration_factors,
      .gains_when_cool = !is_thrust(type) && !subject.features().full_complement,
      .vertical = point.shaft == Shaft::vertical,
      .large_bore = *subject.bearing.bore_mm > large_above_mm,
      .starving_cage =
          type == BearingType::cylindrical && std::ranges::count(starving_cages, subject.features().cage) > 0,
      .full_complement = full_complement,
      .sealed = subject.sealed() || subject.is_sealed_spherical(),
      .for_life = subject.sealed(),
  };
}

ClassicRule bore_and_speed(const Subject& subject) {
  return {subject.kind ? subject.kind->classic_k : 1, subject.bearing.bore_mm.value_or(0),
          subject.point.shaft == Shaft::vertical};
}

RuleOrFaults classic_rule(const Subject& subject) {
  constexpr double heaviest_load = 0.15;
  if (auto faults = missing_figures(subject, false); !faults.empty()) return tl::unexpected(std::move(faults));
  const ClassicRule rule = bore_and_speed(subject);
  if (rule.base_h(*subject.point.speed_rpm) <= 0) {
    return does_not_hold(Method::classic, "the speed is beyond its diagram for this bore");
  }
  if (subject.load.ratio && 1 / *subject.load.ratio > heaviest_load) {
    return does_not_hold(Method::classic, fmt::format("it holds up to P = {} C, and the load is {:.3g} C",
                                                      heaviest_load, 1 / *subject.load.ratio));
  }
  return rule;
}

RuleOrFaults snr_rule(const Subject& subject) {
  constexpr double high_temperature_from_c = 150;
  const Point& point = subject.point;
  const Lubricant* grease = subject.lubricant;
  const SnrRule rule{bore_and_speed(subject), point.base_interval_h.value_or(0), point.speed_rpm.value_or(0),
                     point.contamination,
                     grease && grease->limits && grease->limits->highest_c >= high_temperature_from_c};
  if (!point.base_interval_h) {
    if (auto faults = missing_figures(subject, false); !faults.empty()) return tl::unexpected(std::move(faults));
    if (rule.stand_in.base_h(*point.speed_rpm) <= 0) {
      return does_not_hold(Method::snr, "at this speed it needs base_interval_h, read off SNR's chart");
    }
  }
  if (subject.usual.duty.temp_c > rule.highest_temp_c()) {
    return does_not_hold(Method::snr, fmt::format("its table ends at {} °C for this grease", rule.highest_temp_c()));
  }
  return rule;
}

RuleOrFaults fixed_rule(const Point& point) {
  if (point.interval_h || point.interval_days) return FixedRule{point.interval_h.value_or(unlimited)};
  return tl::unexpected(Faults{{0, "interval_h", "", "method fixed needs interval_h or interval_days"}});
}

}  // namespace

tl::expected<Rule, Faults> grease_rule(const Subject& subject, Method method) {
  if (method == Method::fixed) return fixed_rule(subject.point);
  if (method == Method::classic) return classic_rule(subject);
  if (method == Method::snr) return snr_rule(subject);
  if (auto faults = missing_figures(subject, true); !faults.empty()) return tl::unexpected(std::move(faults));
  return skf_rule(subject);
}

tl::expected<Rule, Faults> sealed_rule(const Subject& subject) {
  if (auto faults = missing_figures(subject, true); !faults.empty()) return tl::unexpected(std::move(faults));
  const BearingType type = *subject.bearing.type;
  if (!has_balls(type) || is_thrust(type)) return skf_rule(subject);
  return SealedBallRule{subject.speed_diameter_mm(), subject.lubricant ? subject.lubricant->performance_factor : 1,
                        subject.point.shaft == Shaft::vertical, subject.features().hybrid};
}

}  // namespace zerk::methods
