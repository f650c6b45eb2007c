#include "scheduler/orders/briefing.hpp"

#include <cmath>
#include <numeric>

#include "scheduler/core/text.hpp"
#include "scheduler/mounting/inspection_checks.hpp"
#include "scheduler/register/task_title.hpp"

namespace zerk {
namespace {

using Sentences = std::vector<std::string>;

/// The finding that the app offers for a sound machine.
constexpr std::string_view nothing_wrong = "Nothing wrong";

std::string where(const Point& point) {
  std::string place = point.point == default_point ? point.asset : point.asset + " " + point.point;
  if (!point.description.empty()) place += " (" + point.description + ")";
  return point.area.empty() ? place : place + " in " + point.area;
}

std::string dose(const Point& point, const Assessment& assessment, Units units) {
  std::string grease =
      point.lubricant.empty() ? "the grease already in use (the register names none)" : point.lubricant;
  if (!assessment.quantity_g && !assessment.strokes) return grease + ", in the machine maker's quantity";
  std::string amount;
  if (assessment.strokes) {
    amount = counted(std::max(1LL, std::llround(*assessment.strokes)), "stroke");
    if (!point.gun.empty()) amount += " of gun " + point.gun;
  }
  if (assessment.quantity_g) {
    const std::string weight = grease_text(*assessment.quantity_g, units, *assessment.quantity_g < 100 ? 1 : 0);
    amount = amount.empty() ? weight : fmt::format("{} ({})", weight, amount);
  }
  return fmt::format("{} of {}{}", amount, grease, point.count > 1 ? " each" : "");
}

Sentences how_to_grease(const Point& point, const Assessment& assessment, const Circumstances& circumstances) {
  const std::string fittings = point.count > 1 ? fmt::format("the {} fittings of ", point.count) : "";
  Sentences steps{
      fmt::format("Grease {}{} with {}.", fittings, where(point), dose(point, assessment, circumstances.units))};
  const int every = assessment.clear_out_every.value_or(0);
  if (!circumstances.purge_note.empty()) {
    steps.push_back("Purge the old grease first, until only the new comes out: " + circumstances.purge_note);
  } else if (every > 0 && (circumstances.greasings_done + 1) % every == 0) {
    steps.push_back(fmt::format("This is greasing number {}: clear the old grease out of the housing as well.",
                                circumstances.greasings_done + 1));
  }
  if (assessment.bearing && assessment.bearing->type == BearingType::spherical && assessment.bearing->capped)
    steps.emplace_back("The bearing is sealed: use the grease that it came with. If none goes in, stop and report it.");
  // "Lubricate the chain" may be done with a brush.
  if (const TitleMeaning meaning = read_title(point.title); !meaning.kind && !meaning.plain && !assessment.bearing)
    return steps;
  steps.push_back(
      fmt::format("Wipe the nipple, open any relief plug, and pump slowly {}{}.",
                  assessment.feed == Feed::ring ? "through the ring's groove" : "from the side",
                  point.machine_state == MachineState::stopped ? "" : ", with the shaft turning if that is safe"));
  return steps;
}

Sentences how_to_refill(const Point& point, const Assessment& assessment, const Circumstances& circumstances) {
  Sentences steps{fmt::format("Refill or change the lubricator on {} with {}.", where(point),
                              dose(point, assessment, circumstances.units))};
  if (!circumstances.purge_note.empty())
    steps.push_back("Purge the line and the bearing first: " + circumstances.purge_note);
  if (assessment.feed_g_per_h) {
    steps.push_back(fmt::format("The bearing needs {} for each running hour.",
                                feed_text(*assessment.feed_g_per_h, circumstances.units)));
  }
  steps.emplace_back("Check that the old one really emptied and that the line is clear.");
  return steps;
}

Sentences how_to_service_oil(const Point& point, TaskKind task, const Circumstances& circumstances) {
  const std::string place = point.sump.empty() ? where(point) : fmt::format("sump {}, at {}", point.sump, where(point));
  const std::string oil =
      point.lubricant.empty() ? "the oil already in use (the register names none)" : point.lubricant;
  Sentences steps;
  if (task == TaskKind::oil_sample) {
    steps = {fmt::format("Take an oil sample from {}.", place),
             "Draw it warm, from the return line before the filter, into a clean bottle. Record the lab's result."};
  } else {
    const auto oil_l = std::max(point.oil_l, circumstances.sump_oil_l);
    steps = {
        fmt::format("Change the oil in {}.", place),
        fmt::format("Isolate the machine, drain it warm, look for water and metal, and refill to the mark with {}{}.",
                    oil_l ? oil_text(*oil_l, circumstances.units) + " of " : "", oil)};
  }
  if (task == TaskKind::oil_change && !circumstances.purge_note.empty()) {
    steps.push_back("Flush the sump before filling: " + circumstances.purge_note);
  }

  return steps;
}

Sentences where_to_find(const Spares& spares, const Zone& zone) {
  Sentences steps;
  const auto lot_of = [](const Spare& spare) {
    return fmt::format("lot {}{}", spare.lot, spare.store.empty() ? "" : " in " + spare.store);
  };
  for (const Spare& spare : spares.fitting) {
    const char* place = &spare == &spares.fitting.front() ? "oldest" : "next oldest";
    const std::string age = spare.packed
                                ? fmt::format(", packed {}: it is the {} good one", zone.date(*spare.packed), place)
                                : ". Its age is not known, so look for rust and hard grease first";
    steps.push_back(fmt::format("Take {} from {}{}.", spares.needed == 1 ? "the spare" : counted(spare.count, "spare"),
                                lot_of(spare), age));
  }
  if (spares.missing() == 0) return steps;
  steps.push_back(spares.fitting.empty() ? fmt::format("There is no good spare in store: buy {}.",
                                                       spares.needed == 1 ? "one" : std::to_string(spares.needed))
                                         : fmt::format("That is too few: buy {} more.", spares.missing()));
  if (spares.near_match) {
    steps.push_back(fmt::format("A near match only is {} in {}: it has {}. Fit it only if an engineer agrees.",
                                spares.near_match->bearing, lot_of(*spares.near_match),
                                join(spares.differences, ", and ")));
  }
  return steps;
}

Sentences how_to_replace(const Point& point, const Assessment& assessment, const Circumstances& circumstances,
                         const Zone& zone) {
  Sentences steps = where_to_find(circumstances.spares, zone);
  steps.insert(steps.begin(), fmt::format("Isolate the machine and replace the bearing{} at {}.",
                                          point.bearing.empty() ? "" : " " + point.bearing, where(point)));
  if (!circumstances.purge_note.empty())
    steps.push_back("Clear all the old lubricant out of the housing and its lines: " + circumstances.purge_note);
  if (!circumstances.mounting.empty()) steps.push_back(circumstances.mounting);
  if (circumstances.oiled && !point.first_interval_h)
    steps.emplace_back("Makers ask for an oil change 200 to 400 running hours after a rebuild: tell the planner.");
  if (!assessment.rating_doubt.empty()) steps.push_back(assessment.rating_doubt);
  return steps;
}

/// The likelier state comes first.
Sentences inspection_checks(const Point& point, bool oiled) {
  const std::string running = join(checks_while_running(oiled), " "), stopped = join(checks_while_stopped(oiled), " ");
  if (point.status == Status::laid_up || point.hours_per_day == 0)
    return {"While it stands: " + stopped, "If it is running: " + running};
  return {"While it runs: " + running, "If it is stopped: " + stopped};
}

/// For the kinds that have their instructions in the table of kinds.
Sentences how_to_by_title(const Point& point, const Assessment& assessment, TaskKind task, Units units) {
  const std::string_view title = task_title(task, point.title);
  Sentences steps{
      fmt::format("{}: {}{}.", title, where(point), point.count > 1 ? fmt::format(", {} places", point.count) : "")};
  if (assessment.quantity_g) {
    steps.push_back(fmt::format("Use {}.", dose(point, assessment, units)));
  } else if (point.oil_l && (task == TaskKind::top_up || task == TaskKind::other)) {
    steps.push_back(fmt::format("Use {}. The register gives {}.",
                                point.lubricant.empty() ? "the same oil" : point.lubricant,
                                oil_text(*point.oil_l, units, 3)));
  } else if (!point.lubricant.empty() && task != TaskKind::repair) {
    steps.push_back(fmt::format("Use {}.", point.lubricant));
  }
  if (!about(task).how.empty()) steps.emplace_back(about(task).how);
  return steps;
}

Sentences how_to(TaskKind task, const Point& point, const Assessment& assessment, const Circumstances& circumstances,
                 const Zone& zone) {
  switch (task) {
    case TaskKind::grease: return how_to_grease(point, assessment, circumstances);
    case TaskKind::refill: return how_to_refill(point, assessment, circumstances);
    case TaskKind::oil_change:
    case TaskKind::oil_sample: return how_to_service_oil(point, task, circumstances);
    case TaskKind::replace: return how_to_replace(point, assessment, circumstances, zone);
    case TaskKind::inspect:
      return {fmt::format("Inspect {}.", where(point)), "Add no grease until the cause is known."};
    default: return how_to_by_title(point, assessment, task, circumstances.units);
  }
}

/// An inspection that is put off holds nothing, or a deferral of 90 days would starve the bearing.
std::string caution_for(const Circumstances& circumstances, Time now, const Zone& zone) {
  if (const auto& order = circumstances.inspection) {
    const auto until = order->put_off_until(now);
    if (!until) return fmt::format("On hold: add no grease until inspection #{} is done.", order->id);
    return fmt::format("Check the bearing first: its inspection is put off until {}. {}", zone.date(*until),
                       order->briefing.reason);
  }
  const auto& last = circumstances.last_inspection;
  if (!last || last->finding.empty() || last->finding == nothing_wrong) return "";
  return fmt::format("The inspection of {} found: {}", zone.date(last->at), as_sentence(last->finding));
}

}  // namespace

int Spares::missing() const {
  return std::accumulate(fitting.begin(), fitting.end(), needed,
                         [](int left, const Spare& spare) { return left - spare.count; });
}

Briefing brief(const Point& point, const Assessment& assessment, TaskKind task, const Circumstances& circumstances,
               Time now, const Zone& zone) {
  Sentences steps = how_to(task, point, assessment, circumstances, zone);
  // A title such as "Grease the labyrinth seal" says more than the usual instructions do.
  if (!steps.front().starts_with(point.title) && !read_title(point.title).plain)
    steps.front().insert(0, point.title + ". ");
  const std::string caution = caution_for(circumstances, now, zone);
  if (!caution.empty()) steps.insert(steps.begin(), caution);
  if (circumstances.sump_points.size() > 1) steps.push_back("It serves " + join(circumstances.sump_points, ", ") + ".");
  // A sealed bearing's row may say that it runs, but nobody replaces it then.
  const MachineState state = task == TaskKind::replace && point.machine_state == MachineState::running
                                 ? MachineState::stopped
                                 : point.machine_state;
  if (state != MachineState::any) steps.emplace_back(instruction_for(state));
  if (!point.remarks.empty()) steps.push_back(as_sentence(point.remarks));
  if (!point.instructions.empty())
    steps.push_back(task == TaskKind::inspect ? as_sentence(point.instructions) : point.instructions);
  // After the plant's own words, which may be about access and hazards.
  if (task == TaskKind::inspect) std::ranges::move(inspection_checks(point, circumstances.oiled), back_inserter(steps));
  Briefing briefing{point.asset, point.point, point.description, point.area, point.route, point.crew};
  if (about(task).puts != Puts::nothing) briefing.quantity_g = assessment.quantity_g;
  if (task == TaskKind::grease) briefing.strokes = assessment.strokes;
  if (task == TaskKind::oil_change) briefing.oil_l = std::max(point.oil_l, circumstances.sump_oil_l);
  if (task == TaskKind::top_up || task == TaskKind::other) briefing.oil_l = point.oil_l;
  briefing.lubricant = point.lubricant;
  briefing.purge = circumstances.purge_note;
  if (circumstances.inspection && !circumstances.inspection->put_off_until(now))
    briefing.held_by = circumstances.inspection->id;
  briefing.caution = caution;
  briefing.instructions = join(steps, " ");
  briefing.title = point.title;
  briefing.external_id = point.external_id;
  briefing.count = point.count;
  briefing.minutes = point.minutes_for(task);
  briefing.minutes_assumed = !point.minutes;
  briefing.machine_state = state;
  return briefing;
}

std::string_view instruction_for(MachineState state) {
  return words("", "The machine must be running.",
               "The machine must be stopped and isolated.")[static_cast<std::size_t>(state)];
}

std::string_view advice_once_expired(const Assessment& lot) {
  if (!lot.bearing || !lot.bearing->capped) return "open it, scrap any bearing with rust, and oil and repack the rest.";
  return "scrap it or ask the maker: the grease in a capped bearing cannot be renewed.";
}

Briefing brief(const Lot& lot, double in_stock, const Assessment& assessment, TaskKind task) {
  if (task == TaskKind::inspect && !lot.store.empty()) {
    return {.asset = lot.store,
            .point = "store",
            .description = "Spares store",
            .area = lot.store,
            .crew = lot.crew,
            .instructions = fmt::format("Inspect the store {}. Check its heating, ventilation and doors, and look for "
                                        "condensation and damp packaging.",
                                        lot.store),
            .minutes = about(task).minutes};
  }
  const std::string contents = fmt::format("{} × {}", in_stock, lot.bearing.empty() ? "bearing" : lot.bearing);
  return {.asset = lot.lot,
          .point = std::string(default_point),
          .description = contents,
          .area = lot.store,
          .crew = lot.crew,
          .instructions = fmt::format(
              "Check lot {} ({}){}. Until it expires, issue it before any newer lot. After that, {}", lot.lot, contents,
              lot.store.empty() ? "" : " in " + lot.store, advice_once_expired(assessment)),
          .minutes = about(task).minutes};
}

}  // namespace zerk
