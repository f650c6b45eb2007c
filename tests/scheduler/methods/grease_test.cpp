#include "rows.hpp"

namespace zerk::test {
namespace {

const std::string motor = "bearing=6309, speed_rpm=1480, ";
/// n·dm = 100 000, lightly loaded.
const std::string any_type = "bore_mm=70, outer_mm=130, width_mm=30, speed_rpm=1000, load_ratio=20, ";

}  // namespace

TEST_CASE("each type of bearing has its bearing factor") {
  const auto [row, bearing_factor] = GENERATE(table<std::string, double>({
      {"bearing_type=deep_groove", 1},
      {"bearing_type=angular_contact", 1},
      {"bearing_type=self_aligning", 1},
      {"bearing_type=insert, method=skf", 1},
      {"bearing_type=cylindrical", 1.5},
      {"bearing_type=cylindrical, locating=yes", 2},
      {"bearing_type=cylindrical, radial_kn=10, axial_kn=1", 4},
      {"bearing_type=tapered", 2},
      {"bearing_type=carb", 2},
      {"bearing_type=thrust_ball", 2},
      {"bearing_type=spherical, radial_kn=10, axial_kn=1", 2},
      {"bearing_type=spherical, radial_kn=10, axial_kn=6", 6},
      {"bearing_type=needle", 3},
      {"bearing_type=spherical_thrust", 4},
      {"bearing_type=cylindrical_thrust", 10},
      {"bearing_type=needle_thrust", 10},
  }));
  CAPTURE(row);
  CHECK(hours_of(any_type + row) == Approx(32'000 * std::pow(10, -bearing_factor / 4)));
}

TEST_CASE("the adjustments of method skf") {
  const auto [row, name, factor] = GENERATE(table<std::string, std::string, double>({
      {motor + "temp_c=100", "temperature", 0.25},
      {motor + "temp_c=55", "temperature", 2},
      {motor + "temp_c=10", "temperature", 2},
      {any_type + "bearing_type=thrust_ball, temp_c=40", "temperature", 1},
      {any_type + "bearing=NCF 2914 V, temp_c=40", "temperature", 1},
      {any_type + "bearing=NCF 2914 V", "full_complement", 0.1},
      {motor + "shaft=vertical", "vertical_shaft", 0.5},
      {motor + "contamination=medium", "contamination", 0.8},
      {motor + "vibration=medium", "vibration", 1},
      {motor + "vibration=high", "vibration", 0.5},
      {"bearing=NU 311 ECML, speed_rpm=1000", "cage", 0.5},
      {"bearing=NU 311 ECP, speed_rpm=1000", "cage", 1},
      {"bearing_type=spherical, bore_mm=320, outer_mm=480, speed_rpm=100", "large_bore", 0.5},
  }));
  CAPTURE(row);
  CHECK(factor_of(assessed(row), name) == Approx(factor));
}

TEST_CASE("load shortens the interval, and a light one gains nothing") {
  const double light_h = hours_of(motor);
  CHECK(hours_of(motor + "load_ratio=60") == Approx(light_h));
  CHECK(hours_of(motor + "load_ratio=8") == Approx(0.5 * light_h));
  CHECK(hours_of(motor + "load_ratio=4") == Approx(0.2 * light_h));
  CHECK(hours_of(motor + "load_ratio=2") == Approx(0.08 * light_h));
  CHECK_THAT(warnings_of(motor + "load_ratio=2"), says("figures end at 4"));
}

TEST_CASE("a rotating outer ring counts by the outside diameter") {
  CHECK(hours_of(motor + "rotating_ring=outer") == Approx(32'000 * std::pow(10, -148'000 / 400'000.0)));
}

TEST_CASE("the row's intervals are upper limits beside a method") {
  CHECK(hours_of(motor + "temp_c=40") == 30'000);
  CHECK(assessed(motor).calendar_limit.hours == 30'000);
  const auto capped = assessed(motor + "interval_h=4000, interval_days=100");
  CHECK(capped.method == "skf");
  CHECK(capped.interval_h == 2400);
  CHECK(capped.calendar_limit.hours == 2400);
  CHECK(capped.model->running({}).service == Approx(1 / 4000.0));
  CHECK(hours_of(motor + "interval_h=25000") == Approx(hours_of(motor)));
}

TEST_CASE("an interval alone is method fixed") {
  const auto by_days = assessed("interval_days=42, quantity_g=32");
  CHECK(by_days.method == "fixed");
  CHECK(by_days.interval_h == 42 * 24);
  CHECK(by_days.calendar_limit.hours == 42 * 24);
  CHECK(by_days.quantity_g == 32);
  CHECK(by_days.model->running({}).service == 0);
  CHECK(!by_days.bearing);
  CHECK(assessed("interval_h=500").model->running({.temp_c = 120}).service == Approx(1 / 500.0));
  CHECK(assessed(motor + "method=fixed, interval_h=25000").interval_h == 25'000);
  CHECK(hours_of("interval_days=2000") == 48'000);
  CHECK(hours_of("interval_h=40000") == 40'000);
  CHECK_THAT(warnings_of("interval_h=40000"), says("3.4 years by the calendar"));
  CHECK_THAT(warnings_of("bearing=XYZ 12, interval_days=84"), says("unknown designation"));
}

TEST_CASE("a row that says too little is refused by column") {
  CHECK_THAT(refusal(""), says("column bearing"));
  CHECK_THAT(refusal("bearing=6309"), says("column speed_rpm"));
  CHECK_THAT(refusal("bore_mm=40, outer_mm=80, speed_rpm=100"), says("column bearing_type"));
  CHECK_THAT(refusal(motor + "method=fixed"), says("interval_h or interval_days"));
  CHECK_THAT(refusal(motor + "bore_mm=120"), says("does not fit"));
  CHECK_THAT(refusal("bearing=22328, speed_rpm=400000"), says("would not last an hour"));
  CHECK_THAT(refusal("bearing=63099, speed_rpm=100"), says("nearest: ") && says("6309") && says("bore_mm"));
  CHECK_THAT(refusal("bearing=SNL 518, speed_rpm=100"), says("housing") && says("bore_mm"));
}

TEST_CASE("the register's figures stand against the catalogue's, with a warning") {
  const auto other = assessed(motor + "bore_mm=50, outer_mm=110, load_kn=3");
  CHECK(other.bearing->bore_mm == 50);
  CHECK(!other.bearing->c_kn);
  CHECK_THAT(join(other.warnings, "\n"), says("bore_mm is 50, but 6309 has 45") && says("give c_kn"));
  CHECK_THAT(assumptions_of(motor), says("70 °C is assumed") && says("C/P = 15 is assumed"));
}

TEST_CASE("doses, strokes and the first fill") {
  CHECK(assessed(motor + "feed=ring").quantity_g.value() == Approx(5));
  CHECK(assessed(motor + "quantity_g=20").quantity_g == 20);
  CHECK(assessed(motor).clear_out_every == 5);
  const auto side = assessed(motor);
  CHECK(side.first_fill_g.value() == Approx(side.free_volume_cm3.value() * 1.8 * 0.9));
  CHECK(assessed(motor + "lubricant=LGET 2").first_fill_g.value() == Approx(*side.free_volume_cm3 * 1.8 * 2));

  const Knowledge with_guns{.guns = {{"Lever", 1.25, true}, {"battery", 2.5}}};
  CHECK(assessed(motor, with_guns).strokes.value() == Approx(10));
  CHECK(assessed(motor + "gun=BATTERY", with_guns).strokes.value() == Approx(5));
  CHECK(!assessed(motor + "gun=other", with_guns).strokes);
  CHECK_THAT(warnings_of(motor + "gun=other"), says("grams only"));
}

TEST_CASE("an automatic lubricator lasts as many intervals as it holds doses") {
  const std::string fan = "bearing=22220 E, speed_rpm=1000, lubrication=automatic, ";
  const auto one_dose = assessed(fan);
  CHECK(one_dose.task == TaskKind::refill);
  CHECK(one_dose.interval_h == to_nearest(1, 3192));
  CHECK_THAT(assumptions_of(fan), says("holds one dose"));

  for (const auto* cells :
       {"reservoir_g=125", "reservoir_g=20, interval_h=1000", "reservoir_g=60, method=fixed, interval_h=900"}) {
    const auto held = assessed(fan + cells);
    CHECK(held.interval_h * held.feed_g_per_h.value() == Approx(held.quantity_g.value()));
    CHECK(held.model->running({}).service == Approx(1 / held.interval_h));
  }
  const auto timed = assessed(fan + "reservoir_g=60, feed_g_per_day=0.1, hours_per_day=24");
  CHECK(timed.calendar_limit.hours == Approx(600 * 24));
  CHECK(timed.interval_h == Approx(600 * 24));
  CHECK_THAT(join(timed.warnings, "\n"), says("needs 0.31 g"));
  CHECK(hours_of("lubrication=automatic, reservoir_g=120, feed_g_per_day=1") == Approx(120 * 24));
}

TEST_CASE("speeds and loads beyond the catalogue's limits are warned of") {
  CHECK_THAT(warnings_of("bearing=6309, speed_rpm=5000"), says("70 %"));
  CHECK_THAT(warnings_of("bearing=6309, speed_rpm=7000"), says("use oil") && !says("limiting speed"));
  CHECK_THAT(warnings_of("bearing=6309, speed_rpm=12000, lubrication=oil_bath"),
             says("limiting speed") && !says("speed factor"));
  CHECK_THAT(warnings_of("bearing=22328, speed_rpm=756, load_ratio=8"), says("limit of 150000"));
  CHECK_THAT(warnings_of(motor + "load_kn=0.3"), says("minimum load"));
  CHECK_THAT(warnings_of("bearing=NU 220 ECP, speed_rpm=500, load_ratio=60"), says("minimum load"));
  CHECK_THAT(warnings_of(motor + "load_ratio=5"), says("outlasts the bearing"));
  CHECK_THAT(warnings_of(motor + "temp_c=115, lubricant=LGEP 2"), says("outside the lubricant's limits"));
  CHECK_THAT(warnings_of(motor + "lubrication=grease, lubricant=VG 68"), says("is an oil"));
}

TEST_CASE("the classic and snr methods keep to their own tables") {
  const std::string classic = motor + "method=classic, ";
  CHECK(factor_of(assessed(classic + "temp_c=50"), "temperature") == 1);
  CHECK(factor_of(assessed(classic + "temp_c=35"), "temperature") == 2);
  CHECK(factor_of(assessed(classic + "temp_c=85"), "temperature") == Approx(0.5));
  CHECK_THAT(refusal(classic + "load_ratio=6"), says("up to P = 0.15 C"));
  CHECK_THAT(refusal("bearing=22328, speed_rpm=3000, method=classic"), says("beyond its diagram"));
  CHECK_THAT(
      warnings_of("method=classic, bearing_type=spherical, bore_mm=400, outer_mm=600, width_mm=150, speed_rpm=100"),
      says("2.7 to 4.5 g/h"));

  const std::string snr = motor + "method=snr, base_interval_h=1000, ";
  // Low dirt and low vibration are 0.8 each.
  CHECK(hours_of(snr + "temp_c=70") == Approx(640));
  CHECK(hours_of(snr + "temp_c=75") == Approx(640 * 0.8));
  CHECK(hours_of(snr + "temp_c=80") == Approx(640 * 0.5));
  CHECK(hours_of(snr + "temp_c=80, lubricant=LUB HT") == Approx(640 * 0.8));
  CHECK(hours_of(snr + "shaft=vertical") == Approx(640));
  CHECK(hours_of(snr + "shaft=vertical, vibration=high") == Approx(400));
  CHECK_THAT(refusal(snr + "temp_c=130"), says("ends at 120 °C"));
  CHECK(assessed(snr).model->running({.speed_rpm = 2960}).service == Approx(1 / 320.0));
}

TEST_CASE("the methods side by side give an answer or a reason") {
  for (const auto& answer : compare_methods(point_from(motor + "interval_h=29000"), {})) {
    const auto alone = assessed(motor + "interval_h=29000, method=" + std::string(name_of(answer.method)));
    CHECK(answer.interval_h == alone.interval_h);
    CHECK(answer.quantity_g == alone.quantity_g);
  }
  const auto sealed = compare_methods(point_from("bearing=6309-2Z, speed_rpm=1480"), {});
  REQUIRE(sealed.size() == 4);
  CHECK(sealed[0].interval_h == hours_of("bearing=6309-2Z, speed_rpm=1480"));
  CHECK(!sealed[1].interval_h);
  CHECK_THAT(sealed[1].note, says("cannot be greased"));
  CHECK_THAT(sealed[3].note, says("needs interval_h"));
  CHECK_THAT(compare_methods(point_from("lubrication=oil_bath"), {})[0].note, says("oil"));
}

}  // namespace zerk::test
