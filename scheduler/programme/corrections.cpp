#include "scheduler/programme/corrections.hpp"

#include <algorithm>

#include "scheduler/core/text.hpp"
#include "scheduler/methods/application.hpp"

namespace zerk {
namespace {

class Reasons {
 public:
  void add_if(bool applies, std::string_view sentence) {
    if (applies) all.emplace_back(sentence);
  }

  std::vector<std::string> all;
};

void add_for_load(const methods::Application& application, Reasons& reasons) {
  if (application.point.axial_kn <= 0) return;
  reasons.add_if(application.bearing.type == BearingType::deep_groove && application.bearings_in_set == 2,
                 "A pair of deep groove ball bearings now has SKF's load factors for a pair.");
  reasons.add_if(application.found.basic.starts_with("1726"), "This insert bearing now has its own load factors.");
}

void add_for_interval(const Task& job, const methods::Application& application, bool measured, Reasons& reasons) {
  const std::string& method = job.assessment.method;
  const Lubricant* lubricant = application.lubricant;
  const Severity dirt = job.row.contamination;
  const auto may_run_above = [&](double temp_c) { return measured || application.usual.duty.temp_c > temp_c; };
  reasons.add_if(
      method == "sealed" && lubricant && lubricant->performance_factor > 2 && (measured || !may_run_above(70)),
      "A long-life grease no longer gains from running cool beyond the end of SKF's diagram.");
  reasons.add_if(method == "fyh",
                 "An insert bearing now follows the unit maker's method, which greases it more often.");
  reasons.add_if(std::ranges::count(job.assessment.factors, "dirt_limit", &Factor::name) > 0 ||
                     (measured && dirt >= Severity::high && (method == "skf" || method == "fyh")),
                 "Dirt now limits the interval, however slowly the bearing turns.");
  reasons.add_if(
      method == "skf" && application.is_sealed_spherical(),
      "A sealed spherical roller bearing is now greased at the open bearing's interval, and not at the end of "
      "its grease's life.");
  reasons.add_if(method == "classic" && lubricant && lubricant->reference_c && may_run_above(*lubricant->reference_c),
                 "Method classic now halves the interval above the grease's own reference temperature.");
  reasons.add_if(method == "snr" && std::min(dirt, job.row.vibration) == Severity::low,
                 "Method snr now takes SNR's factor of 0.8 for low dirt and for low vibration.");
  reasons.add_if(method == "snr" && lubricant && !lubricant->source.empty() && lubricant->highest_c,
                 "zerk now knows this grease's temperature limits.");
  reasons.add_if(
      method == "oil" && job.key.kind == TaskKind::oil_change && may_run_above(100),
      fmt::format("An oil bath's interval now goes on falling above {}.", temperature_text(100, application.units())));
}

}  // namespace

std::vector<std::string> corrections_to(const Task& task, const Difference& difference, const Knowledge& knowledge) {
  Reasons reasons;
  if (task.key.kind == TaskKind::storage) {
    reasons.add_if(task.assessment.bearing && task.assessment.bearing->capped,
                   "zerk now reads this designation as that of a capped bearing, whose grease keeps three years.");
    return reasons.all;
  }
  if (!difference.former_kind) return {"zerk now knows this bearing's rating, and so counts its fatigue life."};
  const auto application = methods::application_of(task.row, knowledge);
  if (difference.former_kind != task.key.kind) {
    return {fmt::format("It was scheduled as {}, but zerk now reads {}. If that is wrong, set lubrication.",
                        name_of(*difference.former_kind),
                        application.sealed()  ? "the bearing as sealed for life, so it is replaced"
                        : application.oiled() ? "the row as one for oil"
                                              : "the row as a greasing")};
  }
  reasons.add_if(application.found.row && !application.found.held_in.empty(),
                 "zerk now reads the bearing from its housing's code.");
  if (difference.life) add_for_load(application, reasons);
  if (difference.life && !task.for_fatigue) add_for_interval(task, application, difference.measured, reasons);
  reasons.add_if(difference.dose && application.is_insert(),
                 "An insert bearing now gets the smaller dose of a closed bearing.");
  reasons.add_if(difference.forecast, "The forecast now follows a duty that has lately become much harder.");
  return reasons.all;
}

}  // namespace zerk
