#include "scheduler/methods/explain.hpp"

#include "scheduler/core/text.hpp"

namespace zerk::methods {
namespace {

struct Reason {
  std::string words;
  Standing standing = Standing::stated;
};

Reason fixed_reason(const Application& application, const Assessment& assessment) {
  const Point& point = application.point;
  if (assessment.method == "oil") return {"circulating oil is sampled, and changed when it fails", Standing::policy};
  if (assessment.method == "sealed") {
    return {"lubricated for life; SKF gives no figure, so the longest grease life stands in", Standing::policy};
  }
  if (has_timed_lubricator(application)) return {"the lubricator's fill at its set rate", Standing::given};
  if (point.interval_h || point.interval_days) return {"the row's own interval", Standing::given};
  return {"the graphite paste is checked every six months, and renewed where the raceway shines"};
}

Reason base_reason(const Application& application, const Rule& rule, const Assessment& assessment) {
  const Duty& duty = application.usual.duty;
  const std::string_view diameter = application.point.rotating_ring == Ring::outer ? "outside" : "mean";
  const auto degrees = [&](double celsius) { return temperature_text(celsius, application.units()); };
  if (const auto* skf = std::get_if<SkfRule>(&rule)) {
    return {fmt::format("SKF's diagram at a speed factor of {} (speed × {} diameter × {} for its type) and C/P = {}",
                        rounded(duty.speed_rpm * skf->speed_factor_mm), diameter, application.kind->bearing_factor,
                        rounded(duty.load_ratio, 1)),
            Standing::fitted};
  }
  if (const auto* sealed = std::get_if<SealedBallRule>(&rule)) {
    return {fmt::format("SKF's grease life for capped bearings at a speed factor of {} (speed × {} diameter)",
                        rounded(duty.speed_rpm * sealed->diameter_mm), diameter),
            Standing::fitted};
  }
  if (const auto* fyh = std::get_if<FyhRule>(&rule)) {
    return {fmt::format("FYH's grease life at a speed factor of {} (speed × {} diameter), C/P = {} and {}",
                        rounded(duty.speed_rpm * fyh->diameter_mm), diameter, rounded(duty.load_ratio, 1),
                        degrees(duty.temp_c))};
  }
  if (const auto* gear = std::get_if<GearOilRule>(&rule))
    return {fmt::format("Flender's running hours for {} oil at {}", name_of(gear->oil), degrees(80))};
  if (is_one_of<OilBathRule>(rule)) return {fmt::format("an oil bath up to {} is changed once a year", degrees(50))};
  if (is_one_of<FixedRule>(rule)) return fixed_reason(application, assessment);
  if (is_one_of<SnrRule>(rule) && application.point.base_interval_h) return {"Fb from SNR's chart", Standing::given};
  return {fmt::format("a {} mm bore at {} r/min, with K = {}", rounded(*application.bearing.bore_mm, 4),
                      rounded(duty.speed_rpm, 1), application.kind->classic_k),
          Standing::fitted};
}

Reason temperature_reason(double temp_c, const Rule& rule, Units units) {
  const auto degrees = [&](double celsius) { return temperature_text(celsius, units); };
  const auto step = [&](double celsius) { return temperature_step_text(celsius, units); };
  const auto at = [&](std::string_view how) { return fmt::format("{}: {}", degrees(temp_c), how); };
  if (const auto* snr = std::get_if<SnrRule>(&rule)) {
    if (snr->high_temperature_grease)
      return {at(fmt::format("SNR's factor Tt, with a grease rated to {} as a high-temperature one", degrees(150))),
              Standing::policy};
    return {at("SNR's factor Tt"), temp_c <= 70 ? Standing::policy : Standing::stated};
  }
  if (is_one_of<GearOilRule>(rule))
    return {at(fmt::format("halved for each {0} above {1}, and doubled for each {0} below", step(10), degrees(80)))};
  if (is_one_of<OilBathRule>(rule)) {
    if (temp_c > 100)
      return {at(fmt::format("3 months at {}, halved for each {} more", degrees(100), step(10))), Standing::policy};
    return {at(fmt::format("12 months up to {}, falling to 3 months at {}", degrees(50), degrees(100))),
            temp_c > 50 && temp_c < 100 ? Standing::policy : Standing::stated};
  }
  if (const auto* classic = std::get_if<ClassicRule>(&rule)) {
    if (temp_c < classic->reference_c) return {at(fmt::format("doubled only below {}", degrees(40)))};
    return {at(
        fmt::format("halved for each {} above the grease's reference of {}", step(15), degrees(classic->reference_c)))};
  }
  const std::string reference = degrees(usual_reference_c);
  if (is_one_of<SealedBallRule>(rule))
    return {at(fmt::format("halved for each {} above {}, and at most doubled below", step(15), reference)),
            Standing::fitted};
  if (temp_c >= usual_reference_c)
    return {at(fmt::format("halved for each {} above {}, smoothly between SKF's steps", step(15), reference))};
  const auto* skf = std::get_if<SkfRule>(&rule);
  if (skf && !skf->gains_when_cool)
    return {at(fmt::format("thrust and full complement bearings gain nothing below {}", reference))};
  return {at(fmt::format("longer below {}, up to double at {}", reference, degrees(55)))};
}

Reason grease_reason(const Application& application) {
  const Lubricant* grease = application.lubricant;
  if (grease == nullptr || grease->performance_factor == 1)
    return {"no performance factor is known for its grease, so it counts as a standard one", Standing::policy};
  return {"the performance factor of " + grease->name,
          grease->kind == LubricantKind::fill ? Standing::stated : Standing::given};
}

Reason reason_for(Effect effect, const Application& application, const Rule& rule) {
  const Point& point = application.point;
  const Standing of_severity = is_one_of<SnrRule>(rule) ? Standing::stated : Standing::policy;
  switch (effect) {
    case Effect::load:
      return {fmt::format("C/P = {}", rounded(application.usual.duty.load_ratio, 1)), Standing::fitted};
    case Effect::grease: return grease_reason(application);
    case Effect::temperature: return temperature_reason(application.usual.duty.temp_c, rule, application.units());
    case Effect::vertical_shaft:
      return {"grease runs out of a bearing on a vertical shaft",
              is_one_of<FyhRule>(rule) ? Standing::policy : Standing::stated};
    case Effect::large_bore: return {"the bore is over 300 mm"};
    case Effect::cage: return {fmt::format("a {} cage needs more oil from the grease", application.features().cage)};
    case Effect::full_complement: return {"the rollers have no cage"};
    case Effect::contamination: return {fmt::format("{} contamination", name_of(point.contamination)), of_severity};
    case Effect::vibration: return {fmt::format("{} vibration", name_of(point.vibration)), of_severity};
    case Effect::seals:
      return {"a sealed bearing's grease lasts 2.7 times the open bearing's interval",
              application.bearing.type == BearingType::spherical ? Standing::stated : Standing::policy};
    case Effect::hybrid: return {"ceramic balls at least double the grease life"};
    case Effect::replenishment: return {"under six months, grease is replenished at half the interval"};
    case Effect::share_of_life: return {"FYH greases at a quarter to a third of the grease life; zerk takes a quarter"};
    case Effect::dirt_limit:
      return {fmt::format("dirt comes in by the hour: at most {} running hours in {} contamination",
                          DirtLimit{point.contamination, application.is_insert()}.hours(application.usual.duty.temp_c),
                          name_of(point.contamination)),
              Standing::policy};
    case Effect::ceiling:
      if (!application.sealed())
        return {"no interval over 30000 h is reliable", is_one_of<SkfRule>(rule) ? Standing::stated : Standing::policy};
      return {"SKF's diagram for capped ball bearings ends at 100000 h",
              is_one_of<SealedBallRule>(rule) ? Standing::stated : Standing::policy};
    case Effect::reservoir:
      return {fmt::format("the doses in a lubricator of {}", grease_text(*point.reservoir_g, application.units())),
              Standing::given};
    case Effect::interval_h:
      return {fmt::format("the row's own interval allows at most {} running hours", rounded(*point.interval_h, 1)),
              Standing::given};
    case Effect::standstill:
      return {
          fmt::format("it runs {} h a day, and the oil goes on ageing in the rest", rounded(point.hours_per_day, 2)),
          Standing::policy};
    case Effect::calendar: break;
  }
  const auto* gear = std::get_if<GearOilRule>(&rule);
  if (gear && point.interval_days.value_or(unlimited) * 24 >= gear->calendar_limit_h()) {
    return {fmt::format("{} oil is changed after {} years, whether or not the gearbox runs", name_of(gear->oil),
                        gear->calendar_limit_h() / hours_per_year)};
  }
  if (has_timed_lubricator(application) || point.interval_days) return {"the limit by the calendar", Standing::given};
  return {"grease ages, whether or not the machine runs", Standing::policy};
}

void note_assumptions(const Application& application, const Rule& rule, std::vector<std::string>& assumptions) {
  const Duty& duty = application.usual.duty;
  if (!application.point.temp_c && !is_one_of<FixedRule>(rule)) {
    assumptions.push_back(
        fmt::format("no temperature is given: {} is assumed", temperature_text(duty.temp_c, application.units())));
  }
  if (!application.load.ratio && is_one_of<SkfRule, SealedBallRule, FyhRule>(rule)) {
    assumptions.push_back(fmt::format("the load is not known: C/P = {} is assumed", duty.load_ratio));
  }
  if (is_one_of<SnrRule>(rule) && !application.point.base_interval_h) {
    assumptions.emplace_back("no SNR base interval is given: the classic method's base stands in for SNR's chart");
  }
}

}  // namespace

void explain(const Application& application, const Rule& rule, const Steps& steps, Assessment& assessment) {
  auto base = base_reason(application, rule, assessment);
  assessment.base_interval_h = steps.base_h;
  assessment.base_reason = std::move(base.words);
  assessment.base_standing = base.standing;
  assessment.interval_h = steps.hours;
  for (std::size_t index = 0; index < steps.factors.size(); ++index) {
    if (steps.factors[index] == 0) continue;
    const auto effect = static_cast<Effect>(index);
    auto reason = reason_for(effect, application, rule);
    assessment.factors.push_back(
        {std::string(name_of(effect)), steps.factors[index], std::move(reason.words), reason.standing});
  }
  note_assumptions(application, rule, assessment.assumptions);
}

}  // namespace zerk::methods
