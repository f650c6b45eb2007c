#include "scheduler/methods/cautions.hpp"

#include "scheduler/core/text.hpp"
#include "scheduler/methods/lubricants.hpp"

namespace zerk::methods {
namespace {

template <class... Args>
void warn(Assessment& assessment, fmt::format_string<Args...> format, Args&&... args) {
  assessment.warnings.push_back(fmt::format(format, std::forward<Args>(args)...));
}

void check_designation(const Subject& subject, Assessment& assessment) {
  const Point& point = subject.point;
  if (!point.bearing.empty() && subject.bearing.basic.empty()) {
    if (subject.has_diameters()) {
      assessment.assumptions.push_back(quote(point.bearing) +
                                       " is not in the catalogue: the row's dimensions are used");
    } else {
      warn(assessment, "{} is {}", quote(point.bearing),
           why_unknown(point.bearing, subject.found, subject.knowledge.catalogue));
    }
  }
  if (subject.found.type && !subject.features().unknown_suffixes.empty()) {
    assessment.assumptions.push_back("suffixes that zerk does not know are taken to change nothing: " +
                                     join(subject.features().unknown_suffixes, ", "));
  }
  if (subject.found.sealed_for_life() && !subject.sealed()) {
    warn(assessment, "{} is lubricated for life, but lubrication is {}: that works only with a seal removed",
         point.bearing, name_of(subject.lubrication));
  }
}

void check_grease_speed(const Subject& subject, Assessment& assessment) {
  constexpr double warn_above = 0.7;
  const Duty& duty = subject.usual.duty;
  const double speed = duty.speed_rpm * subject.mean_diameter_mm();
  const double limit = linear(subject.kind->grease_speed_limits, duty.load_ratio);
  if (speed > limit) {
    warn(assessment, "n·dm is {}, above the limit of {} for grease at this load: use oil", rounded(speed),
         rounded(limit));
  } else if (speed > warn_above * limit) {
    warn(assessment, "n·dm is {}, over 70 % of the limit of {} for grease at this load: watch the temperature",
         rounded(speed), rounded(limit));
  }
}

std::optional<double> limiting_rpm(const Subject& subject) {
  const Features& features = subject.features();
  if (subject.runs_on_graphite()) {
    return (features.high_temperature == "VA228" || !subject.sealed() ? 9000 : 4500) / subject.mean_diameter_mm();
  }
  if (features.solid_oil && subject.kind->solid_oil_speed_limit) {
    constexpr double with_polymer_cage = 40'000;
    const bool polymer = features.cage.starts_with('T') || features.cage.starts_with('P');
    const bool roomy = subject.bearing.type == BearingType::spherical && features.design == "CC";
    const double limit = polymer ? with_polymer_cage : *subject.kind->solid_oil_speed_limit * (roomy ? 2 : 1);
    return limit * (features.cap == Cap::contact_seal ? 0.8 : 1) / subject.mean_diameter_mm();
  }
  return subject.found.row ? subject.found.row->limiting_rpm : std::nullopt;
}

void check_speed(const Subject& subject, Assessment& assessment) {
  if (!subject.point.speed_rpm || !subject.kind || !subject.has_diameters()) return;
  const auto limit = limiting_rpm(subject);
  if (limit && *subject.point.speed_rpm > *limit) {
    warn(assessment, "{} r/min is above the bearing's limiting speed of {} r/min", *subject.point.speed_rpm,
         rounded(*limit));
  }
  if (!subject.oiled() && !subject.features().solid_oil) check_grease_speed(subject, assessment);
}

void check_load(const Subject& subject, Assessment& assessment) {
  if (!subject.load.ratio || !subject.bearing.type) return;
  const double ratio = *subject.load.ratio;
  const double minimum = has_balls(*subject.bearing.type) ? 0.01 : 0.02;
  if (1 / ratio < minimum) {
    warn(assessment, "the load is {:.2g} C, under the minimum load of about {} C: the bearing may skid", 1 / ratio,
         minimum);
  }
  if (ratio < 4 && !subject.oiled()) {
    warn(assessment, "C/P is {:.2g}, and SKF's figures end at 4: consider continuous greasing or oil", ratio);
  }
}

void check_film_and_life(const Subject& subject, Assessment& assessment) {
  if (assessment.kappa && *assessment.kappa < 0.1) {
    warn(assessment, "κ is {:.2g}: with no oil film to speak of, the rating life does not hold", *assessment.kappa);
  } else if (assessment.kappa && *assessment.kappa < 1) {
    warn(assessment, "κ is {:.2g}: the oil film is thin, so use a thicker oil or EP additives", *assessment.kappa);
  }
  if (!subject.oiled() && assessment.fatigue_life_h && *assessment.fatigue_life_h < assessment.interval_h) {
    warn(assessment, "the grease outlasts the bearing, whose rating life is {} h", rounded(*assessment.fatigue_life_h));
  }
  if (!subject.load.ratio && !subject.point.tags[static_cast<std::size_t>(Signal::load)].empty()) {
    warn(assessment, "fatigue is not counted from load_tag until the row has a usual load and the rating is known");
  }
}

void check_rule(const Subject& subject, const Rule& rule, Assessment& assessment) {
  constexpr double a_week_h = 168;
  const Point& point = subject.point;
  const bool classic = std::holds_alternative<ClassicRule>(rule);
  const bool harsh = std::max(point.contamination, point.vibration) >= Severity::high;
  if (harsh && (classic || std::holds_alternative<SealedBallRule>(rule))) {
    warn(assessment, "method {} makes no allowance for dirt or vibration: expect less", assessment.method);
  }
  if (classic && *subject.bearing.bore_mm > 300 && subject.bearing.outer_mm && subject.bearing.width_mm) {
    const double unit_g_per_h = *subject.bearing.outer_mm * *subject.bearing.width_mm * 1e-4;
    warn(assessment, "above a 300 mm bore, a continuous feed of {:.3g} to {:.3g} g/h is advised", 0.3 * unit_g_per_h,
         0.5 * unit_g_per_h);
  }
  if (assessment.calendar_limit_h && *assessment.calendar_limit_h < assessment.interval_h) {
    warn(assessment, "grease ages, so this falls due after {} h by the calendar; interval_days overrides that",
         *assessment.calendar_limit_h);
  }
  if (is_computed(rule) && assessment.task == Task::grease && assessment.interval_h < a_week_h) {
    warn(assessment, "it needs grease more than once a week of running: consider an automatic lubricator");
  }
}

/// Those of the commonest lubricant of its kind, so that a bearing that overheats is noticed whatever is in it.
void assume_limits(const Subject& subject, Assessment& assessment) {
  const Lubricant* common = find_lubricant(subject.oiled() ? "ISO VG 68" : "LGMT 2", subject.knowledge);
  // A factory fill that is named for its temperature range is not a common grease.
  if (!common->limits || (subject.sealed() && subject.lubricant)) return;
  assessment.lubricant_limits = common->limits;
  const bool by_suffix = subject.point.lubricant.empty() || (subject.sealed() && !subject.features().grease.empty());
  const std::string& name = by_suffix ? subject.features().grease : subject.point.lubricant;
  assessment.assumptions.push_back(
      fmt::format("{}: limits of {} to {} °C are assumed",
                  name.empty() ? "no lubricant is named" : "zerk lacks data on " + quote(name),
                  common->limits->lowest_c, common->limits->highest_c));
}

}  // namespace

void assess_lubricant(const Subject& subject, Assessment& assessment) {
  const Lubricant* lubricant = subject.lubricant;
  if (subject.runs_on_graphite()) {
    const double highest_c = subject.features().high_temperature == "VA201" ? 250 : 350;
    assessment.lubricant_limits = {possible_range(Signal::temp).lowest, highest_c};
  } else if (lubricant && lubricant->limits) {
    assessment.lubricant_limits = lubricant->limits;
  } else {
    assume_limits(subject, assessment);
  }
  if (lubricant && lubricant->kind != LubricantKind::fill &&
      subject.oiled() != (lubricant->kind == LubricantKind::oil)) {
    warn(assessment, "{} is {}, but lubrication is {}", lubricant->name, subject.oiled() ? "a grease" : "an oil",
         name_of(subject.lubrication));
  }
  const auto& limits = assessment.lubricant_limits;
  const auto temp_c = subject.point.temp_c;
  if (!temp_c || !limits) return;
  if (*temp_c < limits->lowest_c || *temp_c > limits->highest_c) {
    warn(assessment, "{} °C is outside the lubricant's limits of {} to {} °C", *temp_c, limits->lowest_c,
         limits->highest_c);
  } else if (*temp_c > 100 && limits->highest_c <= 120) {
    warn(assessment, "above 100 °C a standard grease is short-lived: use a high-temperature grease");
  }
}

void add_cautions(const Subject& subject, const Rule& rule, Assessment& assessment) {
  check_designation(subject, assessment);
  check_speed(subject, assessment);
  check_load(subject, assessment);
  check_film_and_life(subject, assessment);
  check_rule(subject, rule, assessment);
}

}  // namespace zerk::methods
