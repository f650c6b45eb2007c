#include "scheduler/methods/cautions.hpp"

#include "scheduler/core/text.hpp"

namespace zerk::methods {
namespace {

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

/// A cage that is centred on a ring rubs on it, and grease does not reach there well.
double cage_speed_limit(const Application& application) {
  const auto has_cage = [&](auto... codes) { return ((application.features().cage == codes) || ...); };
  switch (*application.bearing.type) {
    case BearingType::deep_groove: return has_cage("MA", "MB") ? 250'000 : unlimited;
    case BearingType::angular_contact: return has_cage("MA", "PHAS") ? 250'000 : unlimited;
    case BearingType::cylindrical:
      return has_cage("LA", "LB", "MA", "MB", "ML", "MP", "JA", "JB", "MH") ? 250'000 : unlimited;
    default: return unlimited;
  }
}

void check_grease_speed(const Application& application, Assessment& assessment) {
  constexpr double warn_above = 0.7;
  const Duty& duty = application.usual.duty;
  const double speed = duty.speed_rpm * application.mean_diameter_mm();
  const double limit = linear(application.kind->grease_speed_limits, duty.load_ratio);
  if (const double cage_limit = cage_speed_limit(application); speed > cage_limit && speed <= limit) {
    warn(assessment, "the speed factor is {}, above the limit of {} for grease in a bearing with cage {}: use oil",
         rounded(speed), rounded(cage_limit), application.features().cage);
  } else if (speed > limit) {
    warn(assessment, "the speed factor is {}, above the limit of {} for grease at this load: use oil", rounded(speed),
         rounded(limit));
  } else if (speed > warn_above * limit) {
    warn(assessment,
         "the speed factor is {}, over 70 % of the limit of {} for grease at this load: watch the temperature",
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
    constexpr double lowest_limit = 40'000;
    const bool polymer = features.cage.starts_with('T') || features.cage.starts_with('P');
    const bool double_row =
        application.bearing.type == BearingType::deep_groove && application.found.basic.starts_with('4');
    const bool roomy = application.bearing.type == BearingType::spherical && features.design == "CC";
    const double limit =
        polymer || double_row ? lowest_limit : *application.kind->solid_oil_speed_limit * (roomy ? 2 : 1);
    return limit * (features.cap == Cap::contact_seal ? 0.8 : 1) / application.mean_diameter_mm();
  }
  const auto listed = application.found.row ? application.found.row->limiting_rpm : std::nullopt;
  return listed && application.bearings_in_set == 2 ? 0.8 * *listed : listed;
}

void check_speed(const Application& application, Assessment& assessment) {
  if (!application.point.speed_rpm || !application.kind || !application.has_diameters()) return;
  const auto limit = limiting_rpm(application);
  if (limit && *application.point.speed_rpm > *limit) {
    warn(assessment, "{} r/min is above the bearing's limiting speed of {} r/min",
         rounded(*application.point.speed_rpm, 1), rounded(*limit));
  }
  if (!application.oiled() && !application.features().solid_oil) check_grease_speed(application, assessment);
}

void check_load(const Application& application, Assessment& assessment) {
  if (!application.load.ratio || !application.bearing.type) return;
  const double ratio = *application.load.ratio;
  const double minimum = has_balls(*application.bearing.type) ? 0.01 : 0.02;
  const auto& row = application.found.row;
  const bool carb = application.bearing.type == BearingType::carb;
  if ((carb || application.bearing.type == BearingType::spherical) && row && row->c0_kn && application.load.kn) {
    const double share = carb && !application.features().full_complement ? 0.007 : 0.01;
    if (*application.load.kn < share * *row->c0_kn) {
      warn(assessment, "the load is {}, under the minimum load of {} C0 = {}: the bearing may skid",
           force_text(*application.load.kn, application.units()), share,
           force_text(share * *row->c0_kn, application.units()));
    }
  } else if (1 / ratio < minimum) {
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
    warn(assessment, "κ is {:.2g}: the oil film is thin, so use a thicker oil or EP additives",
         std::min(*assessment.kappa, 0.99));
  }
  if (!application.oiled() && assessment.fatigue_life_h && *assessment.fatigue_life_h < assessment.interval_h) {
    warn(assessment, "the grease outlasts the bearing, whose rating life is {} h", rounded(*assessment.fatigue_life_h));
  }
  if (!application.load.ratio && !application.point.tags[static_cast<std::size_t>(Signal::load)].empty()) {
    warn(assessment, "fatigue is not counted from load_tag until the row has a usual load and the rating is known");
  }
}

void check_fyh_range(const Application& application, const FyhRule& rule, Assessment& assessment) {
  const Duty& duty = application.usual.duty;
  std::vector<std::string> passed;
  if (duty.speed_rpm * rule.diameter_mm > FyhRule::highest_speed_factor)
    passed.push_back(fmt::format("a speed factor of {}", FyhRule::highest_speed_factor));
  if (1 / duty.load_ratio > FyhRule::heaviest_load) passed.push_back(fmt::format("P = {} C", FyhRule::heaviest_load));
  if (duty.temp_c > FyhRule::highest_temp_c)
    passed.push_back(temperature_text(FyhRule::highest_temp_c, application.units()));
  if (!passed.empty())
    warn(assessment, "FYH's formula holds up to {}, and is continued beyond: ask the maker", join(passed, " and "));
}

void check_rule(const Application& application, const Rule& rule, Assessment& assessment) {
  constexpr double a_week_h = 168;
  const Point& point = application.point;
  const bool classic = std::holds_alternative<ClassicRule>(rule);
  const bool harsh = std::max(point.contamination, point.vibration) >= Severity::high;
  if (harsh && is_one_of<ClassicRule, SealedBallRule, GearOilRule>(rule)) {
    warn(assessment, "method {} makes no allowance for dirt or vibration: expect less", assessment.method);
  }
  if (classic && *application.bearing.bore_mm > 300 && application.bearing.outer_mm && application.bearing.width_mm) {
    const double unit_g_per_h = *application.bearing.outer_mm * *application.bearing.width_mm * 1e-4;
    warn(assessment, "above a 300 mm bore this interval is too long, and a continuous feed of {}/h is advised",
         feed_range_text(0.3 * unit_g_per_h, 0.5 * unit_g_per_h, application.units()));
  }
  if (application.kind && application.kind->name == "needle" && application.features().full_complement &&
      is_one_of<SkfRule>(rule))
    warn(assessment, "SKF's interval is for needle bearings with a cage, and this one has none: expect much less");
  if (const auto* fyh = std::get_if<FyhRule>(&rule)) check_fyh_range(application, *fyh, assessment);
  if (const auto* gear = std::get_if<GearOilRule>(&rule);
      gear && application.usual.duty.temp_c > gear->highest_temp_c()) {
    warn(assessment, "{} is above the {} that {} oil stands in a gearbox",
         temperature_text(application.usual.duty.temp_c, application.units()),
         temperature_text(gear->highest_temp_c(), application.units()), name_of(gear->oil));
  }
  if (assessment.calendar_limit.hours < assessment.interval_h) {
    warn(assessment, "grease ages, so this falls due after {} by the calendar; interval_days overrides that",
         describe_hours(assessment.calendar_limit.hours));
  }
  if (is_computed(rule) && assessment.task == TaskKind::grease && assessment.interval_h < a_week_h) {
    warn(assessment, "it needs grease more than once a week of running: consider an automatic lubricator");
  }
}

}  // namespace

void add_cautions(const Application& application, const Rule& rule, Assessment& assessment) {
  check_designation(application, assessment);
  check_speed(application, assessment);
  check_load(application, assessment);
  check_film_and_life(application, assessment);
  check_rule(application, rule, assessment);
}

}  // namespace zerk::methods
