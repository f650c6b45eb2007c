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

TEST_CASE("a figure that does not hold for the typed variant is withheld") {
  const Catalogue catalogue;
  CHECK(catalogue.identify("6205-2RSL/C3").row.value().limiting_rpm == 14000);
  CHECK(catalogue.identify("6205-2RS").row.value().limiting_rpm == 8500);
  CHECK(catalogue.identify("6205-Z").row.value().limiting_rpm == 18000);
  CHECK_FALSE(catalogue.identify("6412-2RS").row.value().limiting_rpm);
  CHECK_FALSE(catalogue.identify("6208-2Z/VA208").row.value().limiting_rpm);
  CHECK_FALSE(catalogue.identify("NU 311 V").row.value().c_kn);
  CHECK(catalogue.identify("UC 208-24").row.value().bore_mm == Approx(38.1));
  CHECK(catalogue.identify("22218-2RS").row.value().width_mm == 48);
}

TEST_CASE("a plant's file adds bearings and overrides built-in ones") {
  const Catalogue before;
  Catalogue catalogue = before;
  REQUIRE(catalogue
              .add("designation,type,bore_mm,outer_mm,width_mm,c_kn,source\n"
                   "6309,deep_groove,45,100,25,53,NSK\n"
                   "F-123456,cylindrical,50,90,23,78,drawing 7\n")
              .empty());
  CHECK(catalogue.identify("6309-2Z/C3").row.value().c_kn == 53);
  CHECK(catalogue.identify("f 123456 c3").row.value().source == "drawing 7");
  CHECK(catalogue.nearest("F-123465", 1) == std::vector<std::string>{"F-123456"});
  CHECK(catalogue.rows().size() == before.rows().size() + 1);
  CHECK(before.identify("6309").row.value().c_kn == 55.3);
}

TEST_CASE("a plant's row for one variant leaves the others alone") {
  Catalogue catalogue;
  REQUIRE(catalogue.add("designation,type,bore_mm,outer_mm,width_mm,c_kn\n6309-2Z,deep_groove,45,100,25,50\n").empty());
  CHECK(catalogue.identify("6309ZZC3").row.value().c_kn == 50);
  CHECK(catalogue.identify("6309").row.value().c_kn == 55.3);
}

TEST_CASE("a plant's file may come from a spreadsheet with decimal commas") {
  Catalogue catalogue;
  REQUIRE(catalogue
              .add("\xEF\xBB\xBF"
                   "Designation;Type;Bore_mm;Outer_mm;Width_mm\r\n\"A;1\";Tapered;30;62;17,25\r\n")
              .empty());
  CHECK(catalogue.identify("A;1").row.value().width_mm == 17.25);
}

TEST_CASE("a faulty row of a plant's file is named and left out, and the others are taken") {
  const auto [row, column, message] = GENERATE(table<std::string, const char*, const char*>({
      {"P1,ball,45,100,25,,", "type", "must be one of deep_groove"},
      {"P1,deep_groove,,100,25,,", "bore_mm", "is empty"},
      {"P1,deep_groove,45,wide,25,,", "outer_mm", "not a number"},
      {"P1,deep_groove,45,100,-25,,", "width_mm", "more than 0"},
      {"P1,deep_groove,100,45,25,,", "outer_mm", "more than bore_mm"},
      {"P1,deep_groove,45,100,25,55300,", "c_kn", "newtons"},
      {"P1,deep_groove,45,100,25,,840", "mass_kg", "does not fit the size"},
      {"P1,deep_groove,45,100,25,55,3,0,84", "", "a separator too many"},
      {"6309,deep_groove,40,100,25,,", "bore_mm", "a bore of 45 mm"},
      {"6309,tapered,45,100,25,,", "type", "series of deep_groove"},
      {"good-1,deep_groove,45,100,25,,", "designation", "already in row 2"},
  }));
  INFO(row);
  Catalogue catalogue;
  const auto faults =
      catalogue.add("designation,type,bore_mm,outer_mm,width_mm,c_kn,mass_kg\nGOOD 1,needle,20,26,16,,\n" + row);
  REQUIRE_FALSE(faults.empty());
  CHECK(faults.back().row == 3);
  CHECK(faults.back().column == column);
  CHECK_THAT(faults.back().message, says(message));
  CHECK(catalogue.identify("GOOD 1").row.value().type == BearingType::needle);
  CHECK(catalogue.rows().size() == Catalogue().rows().size() + 1);
}

TEST_CASE("a plant's file that cannot be read at all is refused") {
  const auto [text, message] = GENERATE(table<const char*, const char*>({
      {"", "the file is empty"},
      {"designation,type,bore_mm,outer_mm\n", "the column is missing"},
      {"designation,type,bore_mm,outer_mm,width_mm,c_kM\n", "did you mean c_kn?"},
      {"designation,type,bore_mm,outer_mm,width_mm\n\"6309", "never closed"},
  }));
  const auto faults = Catalogue().add(text);
  REQUIRE(faults.size() == 1);
  CHECK_THAT(faults.front().message, says(message));
}

}  // namespace zerk::test
