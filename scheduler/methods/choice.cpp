#include "scheduler/methods/choice.hpp"

namespace zerk::methods {
namespace {

using ChoiceOrFaults = tl::expected<Choice, Faults>;

ChoiceOrFaults by_method(const Application& application, Method method) {
  return grease_rule(application, method).map([&](const Rule& rule) { return Choice{name_of(method), rule}; });
}

bool has_interval(const Point& point) { return point.interval_h || point.interval_days; }

ChoiceOrFaults choose_for_oil(Application& application) {
  const Point& point = application.point;
  const MethodPolicy& policy = application.knowledge.policy;
  if (application.lubrication == Lubrication::oil_circulating) {
    return Choice{"oil", FixedRule{policy.oil_sample_months * hours_per_month}};
  }
  const bool has_temperature = point.temp_c || !point.tags[static_cast<std::size_t>(Signal::temp)].empty();
  if (has_interval(point) && !has_temperature) {
    application.assumptions.emplace_back("with no temp_c or temp_tag, the row's interval alone sets the oil change");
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

tl::expected<Choice, Faults> choose_rule(Application& application) {
  const Point& point = application.point;
  if (application.lubrication == Lubrication::unknown && !has_interval(point))
    return tl::unexpected(Faults{{0, "interval_days", "", "give interval_days or interval_h"}});
  if (point.method == Method::fixed || application.lubrication == Lubrication::unknown)
    return by_method(application, Method::fixed);

  const bool greased = application.takes_grease() && !application.holds_no_grease();
  if (point.method && greased) return by_method(application, *point.method);
  if (point.method && point.method != Method::skf) {
    application.warnings.push_back(
        fmt::format("method {} is for greased bearings, and is not used", name_of(*point.method)));
  }
  if (application.oiled()) return choose_for_oil(application);
  if (application.holds_no_grease()) return choose_without_grease(application);

  auto choice = greased ? by_method(application, Method::skf)
                        : sealed_rule(application).map([](const Rule& rule) { return Choice{"sealed", rule}; });
  if (choice) return choice;
  if (has_interval(point)) return by_method(application, Method::fixed);
  if (has_timed_lubricator(application) && point.reservoir_g) return Choice{name_of(Method::fixed), FixedRule{}};
  return choice;
}

}  // namespace zerk::methods
