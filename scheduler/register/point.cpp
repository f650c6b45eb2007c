#include "scheduler/register/point.hpp"

#include <cmath>

#include "scheduler/register/cell_reader.hpp"

namespace zerk {
namespace {

void read_identity(CellReader& row, Point& point) {
  row.require("asset", "every row needs an asset");
  point.asset = row.name("asset");
  point.point = row.name("point", default_point);
  point.description = row.text("description");
  point.external_id = row.text("external_id");
  point.area = row.name("area");
  point.route = row.name("route");
  point.route_order = row.number("route_order");
  point.crew = row.name("crew", default_crew);
  point.criticality = row.choice<Criticality>("criticality").value_or(point.criticality);
  point.last_service = row.time("last_service");
  point.installed = row.time("installed");
  point.status = row.choice<Status>("status").value_or(point.status);
  point.instructions = row.text("instructions");
}

void read_bearing_and_load(CellReader& row, Point& point) {
  point.bearing = row.name("bearing");
  point.frame = row.name("frame");
  point.bearing_type = row.choice<BearingType>("bearing_type");
  point.bore_mm = row.number("bore_mm");
  point.outer_mm = row.number("outer_mm");
  point.width_mm = row.number("width_mm");
  if (point.bore_mm && point.outer_mm && *point.bore_mm >= *point.outer_mm) {
    row.fault("bore_mm", fmt::format("the bore must be smaller than the outside diameter, {} mm", *point.outer_mm));
  }
  point.c_kn = row.number("c_kn");
  point.load_kn = row.number("load_kn");
  point.load_ratio = row.number("load_ratio");
  point.radial_kn = row.number("radial_kn");
  point.axial_kn = row.number("axial_kn");
  point.locating = row.flag("locating").value_or(point.locating);
}

void read_duty(CellReader& row, Point& point) {
  point.speed_rpm = row.number("speed_rpm");
  point.temp_c = row.number("temp_c");
  point.hours_per_day = row.number("hours_per_day").value_or(point.hours_per_day);
  point.shaft = row.choice<Shaft>("shaft").value_or(point.shaft);
  point.rotating_ring = row.choice<Ring>("rotating_ring").value_or(point.rotating_ring);
  point.contamination = row.choice<Severity>("contamination").value_or(point.contamination);
  point.vibration = row.choice<Severity>("vibration").value_or(point.vibration);
  point.machine_class = row.choice<MachineClass>("machine_class").value_or(point.machine_class);

  point.tags = row.tags();
  point.speed_ratio = row.number("speed_ratio").value_or(point.speed_ratio);
}

void read_lubrication(CellReader& row, Point& point) {
  point.lubrication = row.choice<Lubrication>("lubrication");
  point.lubricant = row.name("lubricant");
  point.oil_type = row.choice<OilType>("oil_type");
  point.feed = row.choice<Feed>("feed");
  point.quantity_g = row.number("quantity_g");
  point.gun = row.name("gun");
  point.reservoir_g = row.number("reservoir_g");
  point.feed_g_per_day = row.number("feed_g_per_day");
  point.oil_l = row.number("oil_l");
  point.sump = row.name("sump");
  point.method = row.choice<Method>("method");
  point.interval_h = row.number("interval_h");
  point.interval_days = row.number("interval_days");
  point.base_interval_h = row.number("base_interval_h");
  point.current_interval_days = row.number("current_interval_days");
  point.lead_days = row.number("lead_days");
  point.adopted = row.flag("adopted").value_or(false);
}

void read_task_cells(CellReader& row, Point& point) {
  point.title = row.name("task");
  row.listed("task_kind", find_column(register_columns(), "task_kind")->choices);
  const double count = row.number("count").value_or(1);
  if (count != std::floor(count)) row.fault("count", "must be a whole number");
  point.count = static_cast<int>(count);
  point.strokes = row.number("strokes");
  point.first_interval_h = row.number("first_interval_h");
  point.interval_note = row.text("interval_note");
  point.next_due = row.time("next_due");
  point.minutes = row.number("minutes");
  point.machine_state = row.choice<MachineState>("machine_state").value_or(point.machine_state);
}

/// Each as a sentence of its own.
std::string all_remarks(const Cells& cells) {
  std::string all;
  const auto add = [&](const std::string& words) {
    if (!all.empty() && !words.empty()) all += all.ends_with('.') ? " " : ". ";
    all += words;
  };
  for (auto each = cells.lower_bound(remarks_under); each != cells.end() && each->first.starts_with(remarks_under);
       ++each) {
    if (!each->second.empty()) add(fmt::format("{}: {}", each->first.substr(remarks_under.size()), each->second));
  }
  add(std::string(cell(cells, "remarks")));
  return all;
}

}  // namespace

std::optional<double> Point::own_interval_days() const {
  if (!interval_h || hours_per_day == 0) return interval_days;
  return std::min(*interval_h / hours_per_day, interval_days.value_or(*interval_h / hours_per_day));
}

Point Point::without_task() const {
  Point bare = *this;
  bare.title.clear();
  bare.remarks.clear();
  bare.count = 1;
  bare.minutes.reset();
  bare.next_due.reset();
  bare.machine_state = MachineState::any;
  return bare;
}

tl::expected<Point, Faults> parse_point(const Cells& cells) {
  CellReader row(cells, register_columns());
  Point point;
  read_identity(row, point);
  read_bearing_and_load(row, point);
  read_duty(row, point);
  read_lubrication(row, point);
  read_task_cells(row, point);
  point.remarks = all_remarks(cells);
  if (!row.faults().empty()) return tl::unexpected(std::move(row.faults()));
  return point;
}

}  // namespace zerk
