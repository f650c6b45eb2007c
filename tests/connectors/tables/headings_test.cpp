#include "reading.hpp"

namespace zerk::test {

TEST_CASE("a heading is known by its name or a synonym, in any case, and its unit converts the cells") {
  const auto [heading, typed, column, expected] =
      GENERATE(Catch::Generators::table<std::string, std::string, std::string, std::string>({
          {" SPEED_RPM ", "1480", "speed_rpm", "1480"},
          {"Speed (r/min)", "1480", "speed_rpm", "1480"},
          {"Drehzahl [min⁻¹]", "1480", "speed_rpm", "1480"},
          {"Speed （rpm）", "1480", "speed_rpm", "1480"},
          {"RPM", "1480", "speed_rpm", "1480"},
          {"Temp (°F)", "158", "temp_c", "70"},
          {"Temp °F", "158", "temp_c", "70"},
          {"temp_f", "158", "temp_c", "70"},
          {"TempF", "158", "temp_c", "70"},
          {"temp_c (°F)", "158", "temp_c", "70"},
          {"Temperature in deg. F", "158", "temp_c", "70"},
          {"Température, K", "343.15", "temp_c", "70"},
          {"Bore (in)", "2", "bore_mm", "50.8"},
          {"bore_inches", "1 15/16", "bore_mm", "49.2125"},
          {"d (mm)", "45", "bore_mm", "45"},
          {"D (mm)", "100", "outer_mm", "100"},
          {"C (kN)", "55.3", "c_kn", "55.3"},
          {"Load (N)", "4500", "load_kn", "4.5"},
          {"Load, lbf", "1000", "load_kn", "4.44822161526"},
          {"C/P", "8", "load_ratio", "8"},
          {"Qty (oz)", "0.5", "quantity_g", "14.1747615625"},
          {"Qty (l)", "12", "oil_l", "12"},
          {"Grease (g)", "12", "quantity_g", "12"},
          {"Grease", "EP2", "lubricant", "EP2"},
          {"Every (weeks)", "6", "interval_days", "42"},
          {"interval_months", "12", "interval_days", "365.25"},
          {"Interval (hrs)", "2000", "interval_h", "2000"},
          {"Hours/day", "16", "hours_per_day", "16"},
          {"Brg #", "6309", "bearing", "6309"},
          {"\"Last\nservice\"", "2026-01-25", "last_service", "2026-01-25T00:00:00Z"},
          {"Last greased (mm/dd/yyyy)", "03/02/2026", "last_service", "2026-03-02T00:00:00Z"},
          {"Locating (Y/N)", "Y", "locating", "yes"},
      }));
  CAPTURE(heading);
  const auto read = one_column(heading, {typed});
  CHECK_THAT(read.problems, is_nothing());
  CHECK(read.column(column) == Texts{expected});
}

TEST_CASE("every column answers to its own name, in its own unit") {
  for (const Columns columns : {register_columns(), stock_columns()}) {
    Texts names;
    for (const auto& column : columns) names.emplace_back(column.name);
    const auto read = table(join(names, ",") + "\n", {}, columns);
    REQUIRE(read.layout.headings.size() == names.size());
    for (const auto& heading : read.layout.headings) CHECK(heading.column == heading.text);
    CHECK_THAT(read.problems + read.notes, is_nothing());
  }
}

TEST_CASE("a heading in a unit that its column cannot have is not taken for the column") {
  const std::string heading = GENERATE("Load (%)", "Load (bar)", "Load (m/s)");
  const auto read = one_column(heading, {"80"});
  CHECK(read.column("load_kn") == Texts{"(absent)"});
  CHECK(read.column(heading) == Texts{"80"});
  CHECK_THAT(read.notes, says("was not read as load_kn"));
}

TEST_CASE("a quantity with no unit anywhere is read in the column's own, and says so") {
  CHECK_THAT(one_column("Temp", {"70"}).notes, says("states no unit, so it was read as °C"));
  CHECK_THAT(one_column("Temp", {"158 °F", "160"}).problems, says("row 3, column temp_c, value \"160\": has no unit"));
}

TEST_CASE("running hours and calendar time are never converted into each other") {
  const auto read = one_column("Frequency", {"6 weeks", "2000 h", "Quarterly", "30"});
  CHECK(read.column("interval_days") == Texts{"42", "", "91.3125", "(absent)"});
  CHECK(read.column("interval_h") == Texts{"", "2000", "", "(absent)"});
  CHECK_THAT(read.problems, says("value \"30\": has no unit"));
  const auto twice = table("asset,interval_h,interval_days\nM-1,6 weeks,30\n");
  CHECK(twice.column("interval_days") == Texts{"30"});
  CHECK_THAT(twice.notes, says("two intervals for one job, so the shorter was taken"));
  CHECK(table("asset,interval_h,interval_days\nM-1,6 weeks,soon\n").column("interval_days") == Texts{"(absent)"});
  CHECK(table(R"([{"asset":"A","interval_h":"1 week"},{"asset":"B","interval_h":5},{"asset":"C","interval_days":2}])")
            .column("interval_days") == Texts{"7", "(absent)", "2"});
}

TEST_CASE("a map names a file's own headings") {
  const std::string text = "Section,Unit no.,Shot,How often (weeks)\nWinder,Reel 4,0.5 oz,12\n";
  const auto read = table(text, with({.map = {"asset=unit no", "description=Unit no.", "quantity_g=Shot",
                                              "interval_days=How often (weeks)", "area="}}));
  CHECK_THAT(read.problems, is_nothing());
  CHECK(read.filled() == std::vector<Cells>{{{"Section", "Winder"},
                                             {"asset", "Reel 4"},
                                             {"description", "Reel 4"},
                                             {"quantity_g", "14.1747615625"},
                                             {"interval_days", "84"}}});
  CHECK(read.rows.at(0).typed("quantity_g") == "0.5 oz");

  CHECK_THAT(table("Zug,Shot\n4,0.5 oz\n").problems,
             says("no column asset") && says("\"Zug\"") && says("--map asset=HEADING"));
  CHECK(table("Machine,Product\nM-1,EP2\n", with({.map = {"own=Product"}})).cells() ==
        std::vector<Cells>{{{"asset", "M-1"}, {"Product", "EP2"}}});
  CHECK_THAT(table(text, with({.map = {"asset=Machine"}})).problems, says("no such heading") && says("\"Shot\""));
  CHECK_THAT(table(text, with({.map = {"aset=Shot"}})).problems, says("did you mean asset?"));
  CHECK_THAT(table(text, with({.map = {"asset=Shot", "temp_c=How often (weeks)"}})).problems,
             says("\"weeks\" is not a unit of temp_c"));
}

TEST_CASE("of two headings for one column the better is taken, and equals are refused") {
  const auto read = table("Machine,Asset\nDryer,M-1\n");
  CHECK(read.cells() == std::vector<Cells>{{{"description", "Dryer"}, {"asset", "M-1"}}});
  const auto tied = table("asset,Bearing (left),Bearing (right)\nM-1,6309,6209\n");
  CHECK_THAT(tied.problems, says("two headings fit it") && says("--map bearing=\"Bearing (left)\""));
  CHECK(tied.rows.empty());
  CHECK_THAT(table("asset,temp_c,temp_c\nM-1,70,80\n").problems, says("rename or remove one"));
}

TEST_CASE("unknown columns are kept as typed, under a name of their own") {
  const auto read = table("asset,Cost,Cost,Machine,sped_rpm\nM-1,n/a,\"1,5\",x,1\n", with({.map = {"asset=Machine"}}));
  CHECK(read.cells() ==
        std::vector<Cells>{
            {{"asset (2)", "M-1"}, {"Cost", "n/a"}, {"Cost (2)", "1,5"}, {"asset", "x"}, {"sped_rpm", "1"}}});
  CHECK_THAT(read.notes, says("--map speed_rpm=sped_rpm"));
}

TEST_CASE("titles, a row of units, repeated headings and totals are not data") {
  const auto read = table(
      "Lubrication plan\nMachine:,Dryer 2\n\n"
      ",Asset,Bearing,Temp,Dose\n,,,[°F],oz\n,M-1,6309,158,1\n,,,,\n,Asset,Bearing,Temp,Dose\n"
      "# second page\n,M-2,6310,212,2\n,Total,,,3\n");
  CHECK_THAT(read.problems, is_nothing());
  CHECK(read.column("temp_c") == Texts{"70", "100"});
  CHECK(read.rows.at(1).number == 10);
  CHECK_THAT(read.notes, says("headings are in row 4") && says("Row 5 was read as the columns' units") &&
                             says("Row 8 repeats") && says("Row 9 is a comment") && says("Row 11 is a total"));
}

TEST_CASE("a quantity's unit may have a column of its own") {
  const auto read =
      table("asset,Frequency,Qty,UOM,Frequency unit\nA,6,1,OZ,WEEKS\nB,500,12,g,Hours\nC,1,5,shots,Years\n");
  CHECK(read.column("interval_days") == Texts{"42", "", "365.25"});
  CHECK(read.column("interval_h") == Texts{"", "500", ""});
  CHECK(read.column("quantity_g") == Texts{"28.349523125", "12", ""});
  CHECK(read.column("strokes") == Texts{"", "", "5"});
  CHECK(table(R"([{"asset":"A","temp":158,"temp_unit":"F"}])").column("temp_c") == Texts{"70"});
  CHECK(table("asset,Speed,Unit\nA,1480,Unit 3\n").column("speed_rpm") == Texts{"1480"});
}

TEST_CASE("a mapped heading's last letter is a unit only after the quantity's name") {
  const auto mapped = [](const std::string& heading) {
    return one_column(heading, {"158"}, with({.map = {"temp_c=" + heading}})).column("temp_c").at(0);
  };
  CHECK(mapped("Motor temp F") == "70");
  CHECK(mapped("Fan °F") == "70");
  CHECK(mapped("Fan F") == "158");
}

TEST_CASE("headings may take two rows") {
  const auto read =
      table("Asset,Bearing,,Speed,Last\n,Designation,Bore (in),r/min,service\nM-1,6309,2,1480,2026-01-25\n");
  CHECK(read.cells() == std::vector<Cells>{{{"asset", "M-1"},
                                            {"bearing", "6309"},
                                            {"bore_mm", "50.8"},
                                            {"speed_rpm", "1480"},
                                            {"last_service", "2026-01-25T00:00:00Z"}}});
}

TEST_CASE("options are checked as they are typed") {
  const auto problem = [](const TableFlags& flags) { return table_options(flags, Zone()).error().message; };
  CHECK_THAT(problem({.map = {"asset"}}), says("COLUMN=HEADING"));
  CHECK_THAT(problem({.map = {"asset=A", "asset=B"}}), says("two headings"));
  CHECK_THAT(problem({.date_order = "us"}), says("dmy, mdy or ymd"));
  CHECK_THAT(problem({.decimal = ";"}), says("point or comma"));
  CHECK_THAT(problem({.encoding = "klingon"}), says("not known"));
  CHECK(with({.decimal = ","}).decimal == DecimalMark::comma);
}

}  // namespace zerk::test
