#pragma once

#include <array>
#include <optional>
#include <string>

#include "scheduler/bearings/bearing_type.hpp"
#include "scheduler/core/reading.hpp"
#include "scheduler/core/result.hpp"
#include "scheduler/core/task.hpp"
#include "scheduler/register/cells.hpp"

namespace zerk {

enum class Criticality : std::uint8_t { a, b, c };
constexpr auto names_of(Criticality) { return words("A", "B", "C"); }
enum class Shaft : std::uint8_t { horizontal, vertical };
constexpr auto names_of(Shaft) { return words("horizontal", "vertical"); }
enum class Ring : std::uint8_t { inner, outer };
constexpr auto names_of(Ring) { return words("inner", "outer"); }
enum class Feed : std::uint8_t { side, ring };
constexpr auto names_of(Feed) { return words("side", "ring"); }
enum class Severity : std::uint8_t { low, medium, high, severe };
constexpr auto names_of(Severity) { return words("low", "medium", "high", "severe"); }
enum class MachineClass : std::uint8_t { medium_rigid, medium_flexible, large_rigid, large_flexible };
constexpr auto names_of(MachineClass) {
  return words("medium_rigid", "medium_flexible", "large_rigid", "large_flexible");
}
/// The last two leave the job to the rest of the row: `oil` says no more than that, and `unknown` not even that.
enum class Lubrication : std::uint8_t { grease, sealed, automatic, oil_bath, oil_circulating, oil, unknown };
constexpr auto names_of(Lubrication) {
  return words("grease", "sealed", "automatic", "oil_bath", "oil_circulating", "oil", "unknown");
}
constexpr bool names_a_job(std::optional<Lubrication> lubrication) {
  return lubrication && lubrication < Lubrication::oil;
}
enum class Method : std::uint8_t { skf, classic, snr, fixed, fyh, gear };
constexpr auto names_of(Method) { return words("skf", "classic", "snr", "fixed", "fyh", "gear"); }
enum class OilType : std::uint8_t { mineral, pao, pag };
constexpr auto names_of(OilType) { return words("mineral", "pao", "pag"); }
enum class Status : std::uint8_t { active, laid_up, retired };
constexpr auto names_of(Status) { return words("active", "laid_up", "retired"); }

enum class MachineState : std::uint8_t { any, running, stopped };
constexpr auto names_of(MachineState) { return words("any", "running", "stopped"); }

inline constexpr std::string_view default_point = "main";
inline constexpr std::string_view default_crew = "lube";

/// SCADA tag names by signal; empty where there is none.
using Tags = std::array<std::string, signal_count>;

/// A row of the register, as the planner gave it. Each field is the column of that name (columns.cpp).
struct Point {
  std::string asset;
  std::string point{default_point};
  std::string description;
  std::string external_id;
  std::string area;
  std::string route;
  std::optional<double> route_order;
  std::string crew{default_crew};
  Criticality criticality = Criticality::b;

  std::string bearing;
  std::string frame;
  std::optional<BearingType> bearing_type;
  std::optional<double> bore_mm, outer_mm, width_mm, c_kn;
  std::optional<double> load_kn, load_ratio, radial_kn, axial_kn;
  bool locating = false;

  std::optional<double> speed_rpm, temp_c;
  double hours_per_day = 24;
  Shaft shaft = Shaft::horizontal;
  Ring rotating_ring = Ring::inner;
  std::optional<Feed> feed;
  Severity contamination = Severity::low;
  Severity vibration = Severity::low;
  MachineClass machine_class = MachineClass::medium_rigid;

  std::optional<Lubrication> lubrication;
  std::string lubricant;
  std::optional<OilType> oil_type;
  std::optional<double> quantity_g, reservoir_g, feed_g_per_day, oil_l;
  std::string gun;
  std::string sump;

  std::optional<Method> method;
  std::optional<double> interval_h, interval_days, base_interval_h, current_interval_days, lead_days;
  bool adopted = false;

  std::optional<Time> last_service, installed;
  Status status = Status::active;
  std::string instructions;

  Tags tags;
  double speed_ratio = 1;

  std::string title;  ///< The column `task`.
  int count = 1;
  std::optional<double> strokes, first_interval_h, minutes;
  std::string interval_note, remarks;
  std::optional<Time> next_due;
  MachineState machine_state = MachineState::any;

  /// How long the row's own interval lasts by the calendar, at its usual running hours.
  std::optional<double> own_interval_days() const;
  /// It gives no oil change since the machine was installed, and no early one is planned.
  bool awaits_first_oil_change() const { return installed && last_service <= installed && !first_interval_h; }
  /// For work that the row itself does not describe, such as an inspection.
  Point without_task() const;
  /// The row's own figure, or else the usual one for the kind of work.
  double minutes_for(TaskKind kind) const { return minutes.value_or(about(kind).minutes * count); }
};

/// Checks each cell by itself and against its neighbours. Whether the row says enough to schedule it is for
/// assess() to tell. The faults have no row number yet.
tl::expected<Point, Faults> parse_point(const Cells& cells);

}  // namespace zerk
