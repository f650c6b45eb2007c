#include "reading.hpp"

namespace zerk::test {
namespace {

TableOptions at_us_site(TableOptions options = {}) {
  options.knowledge.units = Units::us;
  return options;
}

TEST_CASE("at a US site a bare number is in US units, with a note") {
  const auto [heading, typed, column, kept, unit] =
      GENERATE(Catch::Generators::table<const char*, const char*, const char*, const char*, std::string>({
          {"Temp", "158", "temp_c", "70", "°F"},
          {"Dose", "2", "quantity_g", "56.69904625", "ounces by weight"},
          {"Oil volume", "10", "oil_l", "37.85411784", "US gallons"},
          {"Load", "1000", "load_kn", "4.44822161526", "lbf"},
          {"Bore", "45", "bore_mm", "45", "mm"},
      }));
  const Outcome read = one_column(heading, {typed}, at_us_site());
  CHECK(read.column(column) == Texts{kept});
  CHECK_THAT(read.notes, says("states no unit, so it was read as " + unit) && !says("converted"));
}

TEST_CASE("at a US site a unit that is stated still counts, and so do zerk's own names") {
  for (const char* heading : {"temp_c", "Temp C", "Temp (°C)"})
    CHECK(one_column(heading, {"70"}, at_us_site()).column("temp_c") == Texts{"70"});
  for (const char* heading : {"quantity_g", "Quantity g", "Dose (g)"})
    CHECK(one_column(heading, {"20"}, at_us_site()).column("quantity_g") == Texts{"20"});
  for (const char* heading : {"oil_l", "Oil L"})
    CHECK(one_column(heading, {"20"}, at_us_site()).column("oil_l") == Texts{"20"});
  CHECK_THAT(one_column("Temp (°F)", {"158"}, at_us_site()).notes, says("in °F") && !says("°C"));
}

TEST_CASE("at a US site a bare number may stand beside °F, but not beside °C") {
  CHECK(one_column("Temp", {"158", "212 °F"}, at_us_site()).column("temp_c") == Texts{"70", "100"});
  CHECK_THAT(one_column("Temp", {"158", "70 °C"}, at_us_site()).problems, says("other cells of the column are in °C"));
}

TEST_CASE("at a US site a bare amount is not guessed at any more than elsewhere") {
  CHECK_THAT(one_column("Qty", {"2"}, at_us_site()).notes, says("has no unit"));
  CHECK_THAT(table("Machine,Lubricant,Dose\nG-1,ISO VG 220,12\n", at_us_site()).notes, says("has no unit"));
  const auto mapped = at_us_site({.map = {{"quantity_g", "Qty"}}});
  CHECK(one_column("Qty", {"2"}, mapped).column("quantity_g") == Texts{"56.69904625"});
}

TEST_CASE("at a US site bare readings are in US units, and none is converted twice") {
  const auto readings = [](std::string_view headings, std::string_view cells) {
    return join(history(fmt::format("ts,asset,{}\n2026-01-01 00:00,M,{}\n", headings, cells), at_us_site()).readings,
                "\n");
  };
  CHECK(readings("Temperature,Vibration", "158,0.5") ==
        "asset M temp_c 2026-01-01T00:00:00Z 70\nasset M vibration_mm_s 2026-01-01T00:00:00Z 12.7");
  for (const auto& [headings, cells] :
       {std::pair("temp_c", "70"), {"Temperature,Unit", "158,°F"}, {"Temperature,Unit", "70,°C"}})
    CHECK(readings(headings, cells) == "asset M temp_c 2026-01-01T00:00:00Z 70");
}

}  // namespace
}  // namespace zerk::test
