#include "scheduler/orders/work_check.hpp"

#include <cmath>

#include "scheduler/core/text.hpp"
#include "scheduler/methods/lubricants.hpp"

namespace zerk {
namespace {

// These are our own choices.
constexpr double questioned_from_times = 2;
constexpr double harmful_from_times = 5;
/// Two ISO grades apart.
constexpr double harmful_viscosity_ratio = 2;
constexpr double needless_below_used = 0.1;
constexpr double least_allowance = 0.01;

std::string amount_text(std::optional<double> quantity_g, std::optional<double> strokes, std::optional<double> oil_l,
                        Units units) {
  if (quantity_g) return grease_text(*quantity_g, units);
  if (strokes) return rounded(*strokes, 1) + (*strokes == 1 ? " stroke" : " strokes");
  return oil_l ? oil_text(*oil_l, units) : "";
}

/// Gives the record its amount in each unit that it can. Returns its share of the plan, where both are known.
std::optional<double> share_of_plan(Service& service, const Briefing& plan) {
  if (!service.quantity_g && !service.strokes && !service.oil_l) {
    service.quantity_g = plan.quantity_g;
    if (service.task == TaskKind::oil_change) service.oil_l = plan.oil_l;
    return service.quantity_g || service.oil_l || plan.strokes ? std::optional(1.0) : std::nullopt;
  }
  if (service.strokes && plan.strokes) {
    if (plan.quantity_g) service.quantity_g = *plan.quantity_g * *service.strokes / *plan.strokes;
    return *service.strokes / *plan.strokes;
  }
  if (service.quantity_g && plan.quantity_g) return *service.quantity_g / *plan.quantity_g;
  if (plan.oil_l && service.oil_l) return *service.oil_l / *plan.oil_l;
  if (plan.oil_l && service.quantity_g) return *service.quantity_g / oil_g_per_l / *plan.oil_l;
  if (plan.quantity_g && service.oil_l) return *service.oil_l * oil_g_per_l / *plan.quantity_g;
  return std::nullopt;
}

class WorkCheck {
 public:
  WorkCheck(Service& service, const WorkPlan& plan) : service_(service), plan_(plan) {}

  void amount(const OrderPolicy& policy, Units units) {
    const Briefing& told = plan_.briefing;
    const auto share = share_of_plan(service_, told);
    if (!share) return;
    // An order gives whole strokes, which for a small dose are far from the grams.
    const double as_told = told.strokes ? std::max(1.0, std::round(*told.strokes)) / *told.strokes : 1;
    const auto is_near = [&](double wanted) { return std::abs(*share - wanted) <= wanted * policy.amount_tolerance; };
    // A top-up fills to the mark, however little that takes.
    const bool right = is_near(1) || is_near(as_told) || (service_.task == TaskKind::top_up && *share < 1);
    service_.right_amount = right;
    if (right) return;
    const std::string compared = fmt::format("{} went in, but the plan is {}", amount_of(service_, units),
                                             amount_text(told.quantity_g, told.strokes, told.oil_l, units));
    if (*share < 1) return short_dose(*share, compared, policy);
    // A purge takes several doses.
    if (*share > questioned_from_times && told.purge.empty()) question(compared + ".", *share > harmful_from_times);
  }

  void lubricant(const Knowledge& knowledge) {
    const std::string& planned = plan_.briefing.lubricant;
    service_.allowance.mixing = check_mix(plan_.old_lubricant, service_.lubricant, knowledge).interval_factor;
    if (planned.empty()) return;
    service_.right_lubricant = same_lubricant(planned, service_.lubricant, knowledge);
    if (*service_.right_lubricant) return;
    const Lubricant* wanted = find_lubricant(planned, knowledge);
    const Lubricant* given = find_lubricant(service_.lubricant, knowledge);
    const std::string compared = fmt::format("{} went in, but the plan is {}", service_.lubricant, planned);
    if (wanted == nullptr || given == nullptr) return question(compared + ".", false);
    const bool oil = wanted->kind == LubricantKind::oil;
    if (oil != (given->kind == LubricantKind::oil))
      return question(compared + ": one is an oil and the other a grease.", true);
    const double ratio = oil && wanted->viscosity_40_mm2_s && given->viscosity_40_mm2_s
                             ? *given->viscosity_40_mm2_s / *wanted->viscosity_40_mm2_s
                             : 1;
    const bool far_off = std::max(ratio, 1 / ratio) >= harmful_viscosity_ratio;
    question(compared + (!far_off ? "." : ratio < 1 ? ": it is far too thin." : ": it is far too thick."), far_off);
  }

  void need_for_grease() {
    if (const auto inspection = plan_.briefing.held_by)
      question(fmt::format("Grease went in before inspection #{} was done.", *inspection), false);
    const auto& status = plan_.status;
    if (service_.task != TaskKind::grease || service_.order || !status || !status->since || !status->interval_h) return;
    if (status->forecast.used >= needless_below_used || status->allowance.dose < 1) return;
    question(fmt::format("It was greased {} before, and too much grease makes a bearing run hot.",
                         describe_hours(in_hours(service_.at - *status->since))),
             false);
  }

  std::vector<std::string> warnings, harms;

 private:
  /// It adds its share of an interval to what was left of the last one.
  void short_dose(double share, const std::string& compared, const OrderPolicy& policy) {
    const auto& status = plan_.status;
    const double left = status ? std::max(0.0, 1 - status->forecast.used) * status->allowance.share() : 0;
    // Two half doses make a greasing, but two half changes leave old oil in the sump.
    const bool adds_up = service_.task != TaskKind::oil_change;
    service_.right_amount =
        adds_up && status && status->allowance.dose < 1 && left + share >= 1 - policy.amount_tolerance;
    if (*service_.right_amount) return;
    service_.allowance.dose = std::clamp(left + share, least_allowance, 1.0);
    service_.partial = service_.allowance.dose < 1 || !adds_up;
    if (service_.allowance.dose < 1 && status) {
      warnings.push_back(fmt::format("Only {}, so the next interval is {} % of normal.", compared,
                                     rounded(service_.allowance.dose * 100)));
    } else {
      warnings.push_back(fmt::format("Only {}.", compared));
    }
  }

  void question(const std::string& sentence, bool harmful) {
    warnings.push_back(sentence);
    if (harmful) harms.push_back(sentence);
  }

  Service& service_;
  const WorkPlan& plan_;
};

}  // namespace

std::string check_against_plan(Service& service, const WorkPlan& plan, const Knowledge& knowledge,
                               const OrderPolicy& policy) {
  const bool brings_lubricant = about(service.task).puts != Puts::nothing;
  if (service.lubricant.empty() && (brings_lubricant || service.task == TaskKind::replace))
    service.lubricant = plan.briefing.lubricant;
  if (!brings_lubricant) return "";
  WorkCheck check(service, plan);
  check.amount(policy, knowledge.units);
  if (service.history) {
    service.right_amount.reset();
    service.warning = join(check.warnings, " ");
    return "";
  }
  check.lubricant(knowledge);
  check.need_for_grease();
  service.warning = join(check.warnings, " ");
  return join(check.harms, " ");
}

std::string amount_of(const Service& service, Units units) {
  return amount_text(service.quantity_g, service.strokes, service.oil_l, units);
}

}  // namespace zerk
