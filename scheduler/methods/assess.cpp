#include "scheduler/methods/assess.hpp"

#include "scheduler/core/text.hpp"
#include "scheduler/methods/cautions.hpp"
#include "scheduler/methods/dose.hpp"
#include "scheduler/methods/explain.hpp"
#include "scheduler/methods/readiness.hpp"

namespace zerk {
namespace methods {
namespace {

constexpr std::string_view beyond_grease = "at this speed, load and temperature, grease would not last an hour";

void shorten_calendar(Assessment& assessment, double hours) {
  if (hours < assessment.calendar_limit.hours) assessment.calendar_limit = {hours};
}

void set_calendar(const Application& application, const Rule& rule, Assessment& assessment) {
  const Point& point = application.point;
  if (point.interval_days) assessment.calendar_limit = {*point.interval_days * 24, true};
  // A machine maker who gives a calendar interval has allowed for the grease's ageing.
  const bool ages = application.takes_grease() && (is_computed(rule) || !point.interval_days);
  if (ages) shorten_calendar(assessment, application.knowledge.policy.grease_calendar_limit_h);
  if (const auto* gear = std::get_if<GearOilRule>(&rule)) shorten_calendar(assessment, gear->calendar_limit_h());
}

void check_set_rate(const Point& point, Units units, Assessment& assessment) {
  if (!assessment.feed_g_per_h) return;
  const double needed_g_per_day = *assessment.feed_g_per_h * point.hours_per_day;
  const double share = *point.feed_g_per_day / needed_g_per_day;
  if (needed_g_per_day > 0 && (share < 0.9 || share > 3)) {
    assessment.warnings.push_back(fmt::format("the lubricator is set to {} a day, but the bearing needs {}",
                                              grease_text(*point.feed_g_per_day, units, 3),
                                              grease_text(needed_g_per_day, units, 2)));
  }
}

/// A lubricator lasts for as many intervals as it holds doses, unless it empties by its own clock.
void fit_lubricator(const Application& application, PointModel& model, Assessment& assessment) {
  const Point& point = application.point;
  const auto dose_g = assessment.quantity_g;
  if (point.reservoir_g) assessment.quantity_g = point.reservoir_g;
  if (!assessment.quantity_g) return;
  if (!point.reservoir_g)
    assessment.assumptions.emplace_back("no lubricator size is given: the lubricator holds one dose");
  if (point.feed_g_per_day) {
    check_set_rate(point, application.units(), assessment);
    shorten_calendar(assessment, *assessment.quantity_g / *point.feed_g_per_day * 24);
    model.rule = FixedRule{model.limit_h};
  } else if (!is_computed(model.rule)) {
    assessment.feed_g_per_h = feed_rate_g_per_h(point, *assessment.quantity_g, unlimited);
  } else if (dose_g) {
    model.doses_held = *assessment.quantity_g / *dose_g;
    // Fed at the maker's rate, less than one dose runs out before the maker's interval does.
    model.limit_h *= std::min(1.0, model.doses_held);
  } else {
    assessment.warnings.emplace_back("reservoir_g is not used, as the dose is not known; give quantity_g or width_mm");
  }
}

/// Oil and graphite paste are seen to by the calendar, so they wear at a standstill too.
double stopped_rate_of(const Application& application, const Choice& choice) {
  if (std::holds_alternative<OilBathRule>(choice.rule)) return 1 / hours_per_year;
  if (is_computed(choice.rule)) return 0;
  const Point& point = application.point;
  const bool own_interval = choice.method == name_of(Method::fixed) && (point.interval_h || point.interval_days);
  const bool by_calendar = application.oiled() || application.has_graphite_paste();
  return by_calendar && !own_interval ? 1 / std::get<FixedRule>(choice.rule).hours : 0;
}

Steps usual_steps(const Point& point, const PointModel& model, double calendar_limit_h) {
  Steps steps = model.steps(model.usual.duty);
  if (steps.hours == unlimited) return Steps(calendar_limit_h);
  const double running = point.hours_per_day / 24;
  const double longer_by = 1 / (running + (1 - running) * model.stopped_rate * steps.hours);
  if (model.stopped_rate > 0 && std::abs(longer_by - 1) > 1e-9) steps.apply(Effect::standstill, longer_by);
  const bool as_given = !is_computed(model.rule) && !point.interval_days && !point.feed_g_per_day;
  if (!as_given) steps.limit(Effect::calendar, calendar_limit_h);
  return steps;
}

MethodAnswer answer_of(const Application& application, Method method) {
  const Point& point = application.point;
  const bool as_sealed = application.sealed() && method == Method::skf;
  if (method != Method::fixed) {
    if (application.oiled()) return {.method = method, .note = "the bearing runs in oil"};
    if (application.holds_no_grease()) return {.method = method, .note = "the bearing holds no grease"};
    if (application.sealed() && !as_sealed) return {.method = method, .note = "a sealed bearing cannot be greased"};
  }
  const auto rule = as_sealed ? sealed_rule(application) : grease_rule(application, method);
  if (!rule) return {.method = method, .note = rule.error().front().message};
  double hours = steps_of(*rule, application.usual.duty).hours;
  if (method == Method::fixed && point.interval_days) hours = std::min(hours, *point.interval_days * 24);
  if (is_computed(*rule) && hours < shortest_interval_h) return {.method = method, .note = std::string(beyond_grease)};

  MethodAnswer answer{method, hours};
  if (as_sealed) answer.note = "the grease life of the sealed bearing";
  if (method == Method::snr && !point.base_interval_h) answer.note = "the classic base stands in for SNR's chart";
  if (application.sealed() || application.oiled()) return answer;
  const bool own_dose = method == Method::fixed && point.quantity_g;
  answer.quantity_g = own_dose ? point.quantity_g : computed_dose_g(application, *rule, hours);
  return answer;
}

MethodAnswer gear_answer(const Application& application) {
  const GearOilRule rule = gear_rule(application);
  return {.method = Method::gear,
          .interval_h = std::min(rule.steps(application.usual.duty).hours, rule.calendar_limit_h()),
          .note = fmt::format("for {} oil in a gearbox", name_of(rule.oil))};
}

/// For a bearing that is greased long before its grease is spent.
std::optional<double> grease_life_h(const Application& application, const Rule& rule, const Steps& steps) {
  const double unlimited_h = steps.hours / steps.factor(Effect::dirt_limit) / steps.factor(Effect::ceiling);
  if (is_one_of<FyhRule>(rule)) return unlimited_h / steps.factor(Effect::share_of_life);
  if (!is_one_of<SkfRule>(rule) || !application.is_sealed_spherical() || application.sealed()) return std::nullopt;
  return std::min(l10_over_l1 * unlimited_h, longest_sealed_life_h);
}

Assessment begin_assessment(Application& application, std::string_view method) {
  const Bearing& bearing = application.bearing;
  Assessment assessment{.task = task_of(application.lubrication), .method = std::string(method)};
  if (!application.point.bearing.empty() || bearing.type || bearing.bore_mm || bearing.outer_mm) {
    assessment.bearing = bearing;
  }
  assessment.assumptions = std::move(application.assumptions);
  assessment.warnings = std::move(application.warnings);
  return assessment;
}

/// All that can be said without an interval: the bearing, the dose and the lubricant's limits.
Assessment assess_undated(Application& application, Faults lacks) {
  Assessment assessment = begin_assessment(application, "none");
  assessment.lacks = std::move(lacks);
  assessment.readiness = readiness_of(application, nullptr);
  if (application.takes_grease()) assess_dose(application, FixedRule{}, Steps(unlimited), assessment);
  assess_lubricant(application, assessment);
  return assessment;
}

tl::expected<Assessment, Faults> assess_application(Application& application) {
  const Point& point = application.point;
  const Bearing& bearing = application.bearing;
  if (application.has_diameters() && *bearing.bore_mm >= *bearing.outer_mm) {
    return tl::unexpected(
        Faults{{0, point.bore_mm ? "bore_mm" : "outer_mm", fmt::format("{}", point.bore_mm.value_or(*bearing.outer_mm)),
                fmt::format("a bore of {} mm does not fit in an outside diameter of {} mm",
                            rounded(*bearing.bore_mm, 4), rounded(*bearing.outer_mm, 4))}});
  }
  auto choice = choose_rule(application);
  // A fault in `method` says that the method does not hold for this bearing. Any other says that a figure is missing.
  if (!choice && choice.error().front().column == "method") return tl::unexpected(std::move(choice.error()));
  if (!choice) return assess_undated(application, std::move(choice.error()));
  const Steps one_dose = steps_of(choice->rule, application.usual.duty);
  if (is_computed(choice->rule) && one_dose.hours < shortest_interval_h) {
    if (application.oiled()) {
      return tl::unexpected(Faults{{0, "temp_c", fmt::format("{}", application.usual.duty.temp_c),
                                    "at this temperature, oil would not last an hour; check the figure and its unit"}});
    }
    return tl::unexpected(Faults{{0, "speed_rpm", point.speed_rpm ? fmt::format("{}", *point.speed_rpm) : "",
                                  fmt::format("{}; check the figures and their units", beyond_grease)}});
  }

  Assessment assessment = begin_assessment(application, choice->method);

  auto model = std::make_shared<PointModel>();
  model->usual = application.usual;
  model->rule = choice->rule;
  model->limit_h = point.interval_h.value_or(unlimited);
  model->stopped_rate = stopped_rate_of(application, *choice);
  model->fatigue = assess_fatigue(application, assessment);
  assessment.grease_life_h = grease_life_h(application, choice->rule, one_dose);
  set_calendar(application, choice->rule, assessment);
  if (application.takes_grease()) assess_dose(application, choice->rule, one_dose, assessment);
  if (assessment.task == TaskKind::refill) fit_lubricator(application, *model, assessment);

  explain(application, model->rule, usual_steps(point, *model, assessment.calendar_limit.hours), assessment);
  assess_lubricant(application, assessment);
  add_cautions(application, model->rule, assessment);
  compare_makers(application, model->rule, assessment);
  assessment.readiness = readiness_of(application, model.get());
  assessment.model = std::move(model);
  return assessment;
}

/// Without the row's own interval. Empty where no method can then give one, so that the row's own still holds.
std::optional<Assessment> assess_adopted(Point point, const Knowledge& knowledge) {
  const auto own_days = point.own_interval_days();
  // An oil bath with no temperature has no computed interval to adopt.
  auto limited = application_of(point, knowledge);
  const auto choice = choose_rule(limited);
  if (!own_days || !choice || !is_computed(choice->rule)) return std::nullopt;
  point.interval_h = point.interval_days = std::nullopt;
  auto application = application_of(point, knowledge);
  auto assessment = assess_application(application);
  if (!assessment || !assessment->readiness || assessment->readiness->basis != Basis::computed) return std::nullopt;
  assessment->readiness->adopted = true;
  assessment->assumptions.push_back(
      fmt::format("a planner has adopted zerk's interval, so the plant's own of {} days is no longer a limit",
                  rounded(*own_days, 1)));
  return std::move(*assessment);
}

}  // namespace
}  // namespace methods

TaskKind task_of(Lubrication lubrication) {
  constexpr std::array tasks{TaskKind::grease,     TaskKind::replace,    TaskKind::refill, TaskKind::oil_change,
                             TaskKind::oil_sample, TaskKind::oil_change, TaskKind::other};
  static_assert(tasks.size() == all_names<Lubrication>.size());
  return tasks[static_cast<std::size_t>(lubrication)];
}

tl::expected<Assessment, Faults> assess(const Point& point, const Knowledge& knowledge) {
  auto assessment = assess_or_keep(point, knowledge);
  if (assessment && !assessment->lacks.empty()) return tl::unexpected(std::move(assessment->lacks));
  return assessment;
}

tl::expected<Assessment, Faults> assess_or_keep(const Point& point, const Knowledge& knowledge) {
  if (auto adopted = point.adopted ? methods::assess_adopted(point, knowledge) : std::nullopt)
    return std::move(*adopted);
  auto application = methods::application_of(point, knowledge);
  return methods::assess_application(application);
}

std::vector<MethodAnswer> compare_methods(const Point& point, const Knowledge& knowledge) {
  const auto application = methods::application_of(point, knowledge);
  std::vector<MethodAnswer> answers;
  for (const Method method : {Method::skf, Method::classic, Method::snr, Method::fixed}) {
    answers.push_back(methods::answer_of(application, method));
  }
  if (application.is_insert()) answers.push_back(methods::answer_of(application, Method::fyh));
  if (application.lubrication == Lubrication::oil_bath) answers.push_back(methods::gear_answer(application));
  return answers;
}

}  // namespace zerk
