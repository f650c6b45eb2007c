#include "scheduler/methods/fatigue.hpp"
#include "rows.hpp"

namespace zerk::test {
namespace {

double load_of(const std::string& row) { return assessed(row + ", speed_rpm=500").load_kn.value(); }

}  // namespace

TEST_CASE("the equivalent load follows each type's own rule") {
  // f0·Fa/C0 is 1.03 here, a row of the catalogue's table.
  const std::string axial = fmt::format(", axial_kn={}", 1.03 * 31.5 / 13);
  CHECK(load_of("bearing=6309, radial_kn=4" + axial) == Approx(0.56 * 4 + 1.55 * 2.4958).epsilon(1e-4));
  CHECK(load_of("bearing=6309/C3, radial_kn=4" + axial) == Approx(0.46 * 4 + 1.41 * 2.4958).epsilon(1e-4));
  CHECK(load_of("bearing=6309, radial_kn=10" + axial) == 10);
  CHECK(load_of("bearing=22212 E, radial_kn=10, axial_kn=2") == Approx(10 + 2.8 * 2));
  CHECK(load_of("bearing=22212 E, radial_kn=10, axial_kn=5") == Approx(6.7 + 4.2 * 5));
  CHECK(load_of("bearing=7312 BECBP, radial_kn=0, axial_kn=10") == Approx(5.7));
  CHECK(load_of("bearing=NU 311 ECP, radial_kn=10, axial_kn=3") == 10);
  const std::string thrust = "bore_mm=60, outer_mm=130, c_kn=390, radial_kn=10, axial_kn=30, bearing_type=";
  CHECK(load_of(thrust + "thrust_ball") == 30);
  CHECK(load_of(thrust + "spherical_thrust") == Approx(42));
  CHECK(load_of("bearing=6309, load_ratio=10") == Approx(5.53));
  CHECK_THAT(warnings_of("bearing=NU 311, speed_rpm=500, radial_kn=10, axial_kn=3"), says("takes no axial load"));
  CHECK_THAT(warnings_of("bearing=6309, speed_rpm=500, load_kn=2, load_ratio=10"), says("load_kn is used"));
}

TEST_CASE("fatigue is counted only where the load is really given") {
  const auto assumed = assessed("bearing=6309, speed_rpm=1000");
  CHECK(!assumed.l10h);
  CHECK(!assumed.fatigue_life_h);
  CHECK(assumed.model->running({.load_kn = 5}).fatigue == 0);

  const auto rough =
      assessed("bearing_type=tapered, bore_mm=40, outer_mm=80, c_kn=70, radial_kn=5, axial_kn=4, speed_rpm=900");
  CHECK(rough.l10h);
  CHECK(!rough.fatigue_life_h);

  const auto given = assessed("bearing=6309, speed_rpm=1000, load_kn=5.53");
  CHECK(given.fatigue_life_h.value() == Approx(1e9 / 60'000));
  CHECK(given.model->running({}).fatigue == Approx(60'000 / 1e9));
  CHECK(given.model->running({.speed_rpm = 500, .load_kn = 11.06}).fatigue == Approx(4 * 60'000 / 1e9));
  CHECK(given.model->stopped({}).fatigue == 0);
}

TEST_CASE("the reliability factor gives ISO 281's table") {
  const auto [percent, factor] =
      GENERATE(table<double, double>({{90, 1}, {95, 0.64}, {96, 0.55}, {97, 0.47}, {98, 0.37}, {99, 0.25}}));
  CHECK(methods::reliability_factor(percent) == to_nearest(0.01, factor));
}

TEST_CASE("the life modification grows with the film, without a step, from 0.1 to 50") {
  const auto type = GENERATE(BearingType::deep_groove, BearingType::spherical, BearingType::thrust_ball);
  CHECK(methods::life_modification(type, 0.05, 0.5) == Approx(0.1).epsilon(0.01));
  CHECK(methods::life_modification(type, 2, 0) == Approx(0.1));
  CHECK(methods::life_modification(type, 9, 5) == 50);
  double before = 0.1;
  for (int step = 0; step < 400; ++step) {
    const double now = methods::life_modification(type, 0.1 * std::pow(1.01, step), 0.1);
    CHECK((now >= before * 0.999 && now < before * 1.05));
    before = now;
  }
}

TEST_CASE("a site may count fatigue against the modified life") {
  const std::string row = "bearing=6309, speed_rpm=1000, load_kn=5.53, temp_c=60";
  const Knowledge modified{.policy = {.fatigue_life = FatigueLife::modified, .reliability_pct = 99}};
  const auto filmed = assessed(row + ", lubricant=LGMT 2", modified);
  const double a_iso = methods::life_modification(BearingType::deep_groove, filmed.kappa.value(), 0.4 * 1.34 / 5.53);
  CHECK(filmed.modified_life_h.value() == Approx(0.248 * a_iso * filmed.l10h.value()).epsilon(0.01));
  CHECK(filmed.fatigue_life_h == filmed.modified_life_h);
  CHECK(filmed.model->running({.temp_c = 100}).fatigue > 2 * filmed.model->running({}).fatigue);
  CHECK_THAT(join(assessed(row, modified).assumptions, ""), says("against the basic life"));
  CHECK_THAT(warnings_of("bearing=6309, speed_rpm=100, lubricant=LGMT 2"), says("oil film is thin"));
}

}  // namespace zerk::test
