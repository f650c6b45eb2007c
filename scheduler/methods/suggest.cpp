// SKF, Rolling bearings, "Selecting a suitable grease". The ranges are SKF's; the ranking is ours.

#include "scheduler/core/text.hpp"
#include "scheduler/methods/fatigue.hpp"
#include "scheduler/methods/lubricants.hpp"

namespace zerk {
namespace methods {
namespace {

Range speed_range(BearingType type, double speed_factor) {
  // SKF rates no speed of a ball bearing as very low; the roller bearings' figure stands in.
  constexpr std::array ball_ends{30e3, 100e3, 300e3, 500e3, 700e3};
  const std::array roller_ends{30e3, 75e3, type == BearingType::cylindrical ? 270e3 : 210e3};
  const auto passed = [&](double end) { return speed_factor >= end; };
  return static_cast<Range>(has_balls(type) ? std::ranges::count_if(ball_ends, passed)
                                            : std::ranges::count_if(roller_ends, passed));
}

/// SKF gives C/P ≥ 15 as low, about 8 as medium, about 4 as high, and under 2 as very high.
Range load_range(double load_ratio) {
  if (load_ratio >= 15) return Range::low;
  if (load_ratio >= 6) return Range::medium;
  return load_ratio >= 2 ? Range::high : Range::very_high;
}

struct Candidate {
  GreaseSuggestion suggestion;
  double demerits = 0;
};

double demerits_of(const Lubricant& grease, const Application& application, double kappa) {
  constexpr double margin_c = 20;
  const Point& point = application.point;
  // A thin film wears the bearing, where a thick one only warms it.
  double demerits = kappa < 2 ? std::log2(2 / kappa) : std::max(0.0, std::log2(kappa / 4)) / 2;
  if (grease.special) demerits += 1.5;
  if (grease.base_oil == BaseOil::pfpe) demerits += 2;
  if (application.usual.duty.temp_c + margin_c > grease.highest_c) demerits += 1.5;
  const bool is_flung_out = point.shaft == Shaft::vertical || point.rotating_ring == Ring::outer;
  if (is_flung_out && grease.nlgi.value_or(2) <= 2) demerits += grease.nlgi.value_or(2) < 2 ? 2 : 0.5;
  const auto& own = application.knowledge.lubricants;
  if (std::ranges::count(own, grease.name, &Lubricant::name) > 0) demerits -= 1;
  return demerits;
}

std::optional<Candidate> consider(const Lubricant& grease, const Application& application) {
  // Of the built-in greases, only the bearing makers' are rated for speed and load.
  if (!grease.source.empty()) return std::nullopt;
  const Duty& duty = application.usual.duty;
  const auto viscosity = viscosity_of(grease);
  if (grease.kind != LubricantKind::grease || !grease.lowest_c || !grease.highest_c || !viscosity) return std::nullopt;
  const Range speed = speed_range(*application.bearing.type, duty.speed_rpm * application.speed_diameter_mm());
  const Range load = load_range(duty.load_ratio);
  if (duty.temp_c < grease.lowest_c || duty.temp_c > grease.highest_c) return std::nullopt;
  if (speed > grease.highest_speed || load > grease.highest_load) return std::nullopt;

  const double kappa = viscosity_ratio(viscosity->at(duty.temp_c), duty.speed_rpm, application.mean_diameter_mm());
  auto reason = fmt::format("{}{}suits {} speed and {} load, works from {}, and gives κ = {} at {}", grease.description,
                            grease.description.empty() ? "" : "; ", spaced_name(speed), spaced_name(load),
                            temperature_range_text(*grease.lowest_c, *grease.highest_c, application.units()),
                            rounded(kappa, 2), temperature_text(duty.temp_c, application.units()));
  if (check_mix(application.point.lubricant, grease.name, application.knowledge).purge) {
    reason += fmt::format("; purge {} first", application.point.lubricant);
  }
  return Candidate{{grease.name, reason}, demerits_of(grease, application, kappa)};
}

}  // namespace
}  // namespace methods

std::vector<GreaseSuggestion> suggest_greases(const Point& point, const Knowledge& knowledge) {
  constexpr std::size_t most = 4;
  const auto application = methods::application_of(point, knowledge);
  if (application.oiled() || application.sealed() || application.runs_on_graphite()) return {};
  if (!application.bearing.type || !application.has_diameters() || !point.speed_rpm) return {};
  std::vector<methods::Candidate> candidates;
  for (const auto& grease : all_lubricants(knowledge)) {
    if (auto candidate = methods::consider(grease, application)) candidates.push_back(std::move(*candidate));
  }
  std::ranges::stable_sort(candidates, {}, &methods::Candidate::demerits);
  std::vector<GreaseSuggestion> best;
  for (auto& candidate : candidates) {
    if (best.size() < most) best.push_back(std::move(candidate.suggestion));
  }
  return best;
}

}  // namespace zerk
