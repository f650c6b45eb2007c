#include "scheduler/methods/choice.hpp"

#include "scheduler/methods/lubricants.hpp"

namespace zerk::methods {
namespace {

using ChoiceOrFaults = tl::expected<Choice, Faults>;

ChoiceOrFaults by_method(const Application& application, Method method) {
  return grease_rule(application, method).map([&](const Rule& rule) { return Choice{name_of(method), rule}; });
}

bool has_interval(const Point& point) { return point.interval_h || point.interval_days; }

std::optional<OilType> type_of_lubricant(const Application& application) {
  const auto base = application.lubricant ? application.lubricant->base_oil : std::nullopt;
  if (base == BaseOil::polyglycol) return OilType::pag;
  return base ? from_name<OilType>(name_of(*base)) : std::nullopt;
}

Choice choose_gear(Application& application) {
  const Point& point = application.point;
  const auto known = type_of_lubricant(application);
  // A bare grade, such as ISO VG 220, is listed as mineral oil but says nothing of its base.
  const bool bare_grade = known && is_bare_grade(*application.lubricant);
  if (!point.oil_type && (!known || bare_grade)) {
    application.assumptions.emplace_back("no type of oil is given: mineral oil is assumed");
  } else if (point.oil_type && known && known != point.oil_type && !bare_grade) {
    application.warnings.push_back(fmt::format("oil_type is {}, but {} is {}; oil_type is used",
                                               name_of(*point.oil_type), point.lubricant, name_of(*known)));
  }
  return {name_of(Method::gear), gear_rule(application)};
}

/// The site's choice for the type of bearing, where that holds for the row.
ChoiceOrFaults choose_for_grease(Application& application) {
  const Method usual = application.is_insert() ? Method::fyh : Method::skf;
  const auto& chosen = application.knowledge.policy.default_methods;
  const auto type = application.bearing.type;
  if (!type || !chosen.contains(*type)) return by_method(application, usual);
  auto choice = by_method(application, chosen.at(*type));
  // A default is chosen for a whole type, and must not take the dirt limit from the few that need it.
  const DirtLimit dirt{application.point.contamination, application.is_insert()};
  if (auto* classic = choice ? std::get_if<ClassicRule>(&choice->rule) : nullptr) classic->dirt = dirt;
  if (auto* snr = choice ? std::get_if<SnrRule>(&choice->rule) : nullptr) snr->stand_in.dirt = dirt;
  if (choice || choice.error().front().column != "method") return choice;
  application.assumptions.push_back(
      fmt::format("the site's {}; {} is used", choice.error().front().message, name_of(usual)));
  return by_method(application, usual);
}

ChoiceOrFaults choose_for_oil(Application& application) {
  const Point& point = application.point;
  const MethodPolicy& policy = application.knowledge.policy;
  if (application.lubrication == Lubrication::oil_circulating) {
    return Choice{"oil", FixedRule{policy.oil_sample_months * hours_per_month}};
  }
  const bool has_temperature = point.temp_c || !point.tags[static_cast<std::size_t>(Signal::temp)].empty();
  if (has_interval(point) && !has_temperature) {
    application.assumptions.emplace_back("with no temperature or sensor, the row's interval alone sets the oil change");
    return by_method(application, Method::fixed);
  }
  // With so little known, an assumed temperature would invent a date.
  const bool says_little = !names_a_job(point.lubrication) && point.bearing.empty() && !point.bore_mm;
  if (!has_temperature && (says_little || !point.interval_note.empty()))
    return tl::unexpected(Faults{{0, "interval_days", "", "give an interval, or the oil's temperature"}});
  return Choice{"oil", OilBathRule{policy.oil_months_by_contamination[point.contamination] * hours_per_month}};
}

/// Solid Oil and graphite, which no grease formula describes.
ChoiceOrFaults choose_without_grease(Application& application) {
  if (has_interval(application.point)) return by_method(application, Method::fixed);
  if (!application.has_graphite_paste()) return Choice{"sealed", FixedRule{longest_sealed_life_h}};
  return Choice{name_of(Method::fixed), FixedRule{6 * hours_per_month}};
}

}  // namespace

GearOilRule gear_rule(const Application& application) {
  return {application.point.oil_type.value_or(type_of_lubricant(application).value_or(OilType::mineral))};
}

tl::expected<Choice, Faults> choose_rule(Application& application) {
  const Point& point = application.point;
  if (application.lubrication == Lubrication::unknown && !has_interval(point))
    return tl::unexpected(Faults{{0, "interval_days", "", "give interval_days or interval_h"}});
  if (point.method == Method::fixed || application.lubrication == Lubrication::unknown)
    return by_method(application, Method::fixed);

  const bool greased = application.takes_grease() && !application.holds_no_grease();
  const bool gear = point.method == Method::gear;
  if (gear && application.lubrication == Lubrication::oil_bath) return choose_gear(application);
  if (point.method && greased && !gear) return by_method(application, *point.method);
  if (point.method && point.method != Method::skf) {
    application.warnings.push_back(fmt::format("method {} is for {}, and is not used", name_of(*point.method),
                                               gear ? "an oil bath" : "greased bearings"));
  }
  if (application.oiled()) return choose_for_oil(application);
  if (application.holds_no_grease()) return choose_without_grease(application);

  auto choice = greased ? choose_for_grease(application)
                        : sealed_rule(application).map([](const Rule& rule) { return Choice{"sealed", rule}; });
  if (choice) return choice;
  if (has_interval(point)) return by_method(application, Method::fixed);
  if (has_timed_lubricator(application) && point.reservoir_g) return Choice{name_of(Method::fixed), FixedRule{}};
  return choice;
}

}  // namespace zerk::methods
