#include "scheduler/methods/readiness.hpp"

#include "scheduler/methods/choice.hpp"
#include "scheduler/register/plant_words.hpp"

namespace zerk::methods {
namespace {

double method_days(const Application& application, const PointModel& model) {
  const double running = application.point.hours_per_day / 24;
  const double running_h = steps_of(model.rule, model.usual.duty).hours * model.doses_held;
  const double per_hour = running / running_h + (1 - running) * model.stopped_rate;
  const double ageing_h = application.oiled() ? unlimited : application.knowledge.policy.grease_calendar_limit_h;
  return std::min({1 / std::max(per_hour, 1e-12), ageing_h, 1000 * hours_per_year}) / 24;
}

bool no_method_applies(const Application& application) {
  const Point& point = application.point;
  const bool has_no_bearing = application.takes_grease() && point.bearing.empty() && point.frame.empty() &&
                              mentions(point.point, Topic::no_bearing) && !mentions(point.point, Topic::bearing);
  return point.method == Method::fixed || has_no_bearing || has_timed_lubricator(application) ||
         application.holds_no_grease();
}

}  // namespace

std::optional<Readiness> readiness_of(const Application& application, const PointModel* model) {
  if (!application.takes_grease() && application.lubrication != Lubrication::oil_bath) return std::nullopt;
  const Point& point = application.point;
  if (model != nullptr && is_computed(model->rule)) {
    return Readiness{.basis = Basis::computed,
                     .lacks_bearing = application.takes_grease() && application.bearing.designation != point.bearing,
                     .method_days = method_days(application, *model)};
  }
  if (no_method_applies(application)) return Readiness{model != nullptr ? Basis::by_choice : Basis::none};
  Readiness readiness{model != nullptr ? Basis::own_interval : Basis::none};
  if (application.oiled()) {
    readiness.lacks_temperature = true;
  } else {
    readiness.lacks_bearing =
        !application.bearing.type || !application.has_diameters() || application.bearing.designation != point.bearing;
    readiness.lacks_speed = !point.speed_rpm;
  }
  return readiness;
}

}  // namespace zerk::methods
