#include "scheduler/bearings/catalogue.hpp"

#include "tests/support/catch.hpp"

namespace zerk::test {

TEST_CASE("a designation alone gives the catalogue's figures") {
  const auto [typed, bore_mm, outer_mm, width_mm, c_kn] = GENERATE(table<const char*, double, double, double, double>({
      {"6309-2Z/C3", 45, 100, 25, 55.3},
      {"6207-2RSH/C3WT", 35, 72, 17, 27},
      {"6204ddu", 20, 47, 14, 13.5},
      {"22220e", 100, 180, 46, 433},
      {"22328 CCJA/W33VA405", 140, 300, 102, 1357},
      {"NU 311 ECP", 55, 120, 29, 156},
      {"7312 BECBP", 60, 130, 31, 104},
  }));
  INFO(typed);
  const auto row = Catalogue().identify(typed).row;
  REQUIRE(row);
  CHECK(row->bore_mm == bore_mm);
  CHECK(row->outer_mm == outer_mm);
  CHECK(row->width_mm == width_mm);
  CHECK(row->c_kn == c_kn);
}

}  // namespace zerk::test
