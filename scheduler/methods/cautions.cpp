#include "scheduler/methods/cautions.hpp"

#include "scheduler/core/text.hpp"
#include "scheduler/methods/lubricants.hpp"
#include "scheduler/methods/lubrication.hpp"

namespace zerk::methods {
namespace {

template <class... Args>
void warn(Assessment& assessment, fmt::format_string<Args...> format, Args&&... args) {
  assessment.warnings.push_back(fmt::format(format, std::forward<Args>(args)...));
}

void check_designation(const Application& application, Assessment& assessment) {
  const Point& point = application.point;
  if (!point.bearing.empty() && application.bearing.basic.empty()) {
    if (application.has_diameters()) {
      assessment.assumptions.push_back(quote(point.bearing) +
                                       " is not in the catalogue: the row's dimensions are used");
    } else {
      warn(assessment, "{} is {}", quote(point.bearing),
           why_unknown(point.bearing, application.found, application.knowledge.catalogue));
    }
  }
  if (!application.frame_problem.empty()) warn(assessment, "{} is {}", quote(point.frame), application.frame_problem);
  if (application.found.type && !application.features().unknown_suffixes.empty()) {
    assessment.assumptions.push_back("suffixes that zerk does not know are taken to change nothing: " +
                                     join(application.features().unknown_suffixes, ", "));
  }
  if (application.found.sealed_for_life() && !application.sealed()) {
    warn(assessment,
         "the designation {} says capped and lubricated for life, but the row {} it: that works only with a seal "
         "removed",
         quote(point.bearing), application.oiled() ? "oils" : "greases");
  }
}

void check_grease_speed(const Application& application, Assessment& assessment) {
  constexpr double warn_above = 0.7;
  const Duty& duty = application.usual.duty;
  const double speed = duty.speed_rpm * application.mean_diameter_mm();
  const double limit = linear(application.kind->grease_speed_limits, duty.load_ratio);
  if (speed > limit) {
    warn(assessment, "n·dm is {}, above the limit of {} for grease at this load: use oil", rounded(speed),
         rounded(limit));
  } else if (speed > warn_above * limit) {
    warn(assessment, "n·dm is {}, over 70 % of the limit of {} for grease at this load: watch the temperature",
         rounded(speed), rounded(limit));
  }
}

std::optional<double> limiting_rpm(const Application& application) {
  const Features& features = application.features();
  if (application.runs_on_graphite()) {
    return (features.high_temperature == "VA228" || !application.sealed() ? 9000 : 4500) /
           application.mean_diameter_mm();
  }
  if (features.solid_oil && application.kind->solid_oil_speed_limit) {
    constexpr double with_polymer_cage = 40'000;
    const bool polymer = features.cage.starts_with('T') || features.cage.starts_with('P');
    const bool roomy = application.bearing.type == BearingType::spherical && features.design == "CC";
    const double limit = polymer ? with_polymer_cage : *application.kind->solid_oil_speed_limit * (roomy ? 2 : 1);
    return limit * (features.cap == Cap::contact_seal ? 0.8 : 1) / application.mean_diameter_mm();
  }
  return application.found.row ? application.found.row->limiting_rpm : std::nullopt;
}

void check_speed(const Application& application, Assessment& assessment) {
  if (!application.point.speed_rpm || !application.kind || !application.has_diameters()) return;
  const auto limit = limiting_rpm(application);
  if (limit && *application.point.speed_rpm > *limit) {
    warn(assessment, "{} r/min is above the bearing's limiting speed of {} r/min", *application.point.speed_rpm,
         rounded(*limit));
  }
  if (!application.oiled() && !application.features().solid_oil) check_grease_speed(application, assessment);
}

void check_load(const Application& application, Assessment& assessment) {
  if (!application.load.ratio || !application.bearing.type) return;
  const double ratio = *application.load.ratio;
  const double minimum = has_balls(*application.bearing.type) ? 0.01 : 0.02;
  if (1 / ratio < minimum) {
    warn(assessment, "the load is {:.2g} C, under the minimum load of about {} C: the bearing may skid", 1 / ratio,
         minimum);
  }
  if (ratio < 4 && !application.oiled()) {
    warn(assessment, "C/P is {:.2g}, and SKF's figures end at 4: consider continuous greasing or oil", ratio);
  }
}

void check_film_and_life(const Application& application, Assessment& assessment) {
  if (assessment.kappa && *assessment.kappa < 0.1) {
    warn(assessment, "κ is {:.2g}: with no oil film to speak of, the rating life does not hold", *assessment.kappa);
  } else if (assessment.kappa && *assessment.kappa < 1) {
    warn(assessment, "κ is {:.2g}: the oil film is thin, so use a thicker oil or EP additives", *assessment.kappa);
  }
  if (!application.oiled() && assessment.fatigue_life_h && *assessment.fatigue_life_h < assessment.interval_h) {
    warn(assessment, "the grease outlasts the bearing, whose rating life is {} h", rounded(*assessment.fatigue_life_h));
  }
  if (!application.load.ratio && !application.point.tags[static_cast<std::size_t>(Signal::load)].empty()) {
    warn(assessment, "fatigue is not counted from load_tag until the row has a usual load and the rating is known");
  }
}

void check_rule(const Application& application, const Rule& rule, Assessment& assessment) {
  constexpr double a_week_h = 168;
  const Point& point = application.point;
  const bool classic = std::holds_alternative<ClassicRule>(rule);
  const bool harsh = std::max(point.contamination, point.vibration) >= Severity::high;
  if (harsh && (classic || std::holds_alternative<SealedBallRule>(rule))) {
    warn(assessment, "method {} makes no allowance for dirt or vibration: expect less", assessment.method);
  }
  if (classic && *application.bearing.bore_mm > 300 && application.bearing.outer_mm && application.bearing.width_mm) {
    const double unit_g_per_h = *application.bearing.outer_mm * *application.bearing.width_mm * 1e-4;
    warn(assessment, "above a 300 mm bore, a continuous feed of {:.3g} to {:.3g} g/h is advised", 0.3 * unit_g_per_h,
         0.5 * unit_g_per_h);
  }
  if (assessment.calendar_limit.hours < assessment.interval_h) {
    warn(assessment, "grease ages, so this falls due after {} h by the calendar; interval_days overrides that",
         assessment.calendar_limit.hours);
  }
  if (is_computed(rule) && assessment.task == TaskKind::grease && assessment.interval_h < a_week_h) {
    warn(assessment, "it needs grease more than once a week of running: consider an automatic lubricator");
  }
}

void check_grease_or_oil(const Application& application, Assessment& assessment) {
  const Point& point = application.point;
  if (application.lubrication == Lubrication::unknown) return;
  const auto named = kind_of_lubricant(point.lubricant, application.knowledge);
  const std::string_view lubrication = name_of(application.lubrication);
  if (named && application.oiled() != (named == LubricantKind::oil)) {
    warn(assessment, "{} is {}, but lubrication is {}", point.lubricant, application.oiled() ? "a grease" : "an oil",
         lubrication);
  } else if (application.oiled() ? point.quantity_g || point.strokes : point.oil_l.has_value()) {
    warn(assessment, "it has {}, but lubrication is {}", application.oiled() ? "a dose of grease" : "a volume of oil",
         lubrication);
  }
}

/// Those of the commonest lubricant of its kind, so that a bearing that overheats is noticed whatever is in it.
void assume_limits(const Application& application, Assessment& assessment) {
  const Lubricant* common = find_lubricant(application.oiled() ? "ISO VG 68" : "LGMT 2", application.knowledge);
  // A factory fill that is named for its temperature range is not a common grease.
  if (!common->limits || (application.sealed() && application.lubricant)) return;
  assessment.lubricant_limits = common->limits;
  const bool by_suffix =
      application.point.lubricant.empty() || (application.sealed() && !application.features().grease.empty());
  const std::string& name = by_suffix ? application.features().grease : application.point.lubricant;
  assessment.assumptions.push_back(
      fmt::format("{}: limits of {} to {} °C are assumed",
                  name.empty() ? "no lubricant is named" : "zerk lacks data on " + quote(name),
                  common->limits->lowest_c, common->limits->highest_c));
}

}  // namespace

void assess_lubricant(const Application& application, Assessment& assessment) {
  const Lubricant* lubricant = application.lubricant;
  if (application.runs_on_graphite()) {
    const double highest_c = application.features().high_temperature == "VA201" ? 250 : 350;
    assessment.lubricant_limits = {possible_range(Signal::temp).lowest, highest_c};
  } else if (lubricant && lubricant->limits) {
    assessment.lubricant_limits = lubricant->limits;
  } else {
    assume_limits(application, assessment);
  }
  check_grease_or_oil(application, assessment);
  const auto& limits = assessment.lubricant_limits;
  const auto temp_c = application.point.temp_c;
  if (!temp_c || !limits) return;
  if (*temp_c < limits->lowest_c || *temp_c > limits->highest_c) {
    warn(assessment, "{} °C is outside the lubricant's limits of {} to {} °C", *temp_c, limits->lowest_c,
         limits->highest_c);
  } else if (*temp_c > 100 && limits->highest_c <= 120) {
    warn(assessment, "above 100 °C a standard grease is short-lived: use a high-temperature grease");
  }
}

void add_cautions(const Application& application, const Rule& rule, Assessment& assessment) {
  check_designation(application, assessment);
  check_speed(application, assessment);
  check_load(application, assessment);
  check_film_and_life(application, assessment);
  check_rule(application, rule, assessment);
}

}  // namespace zerk::methods
