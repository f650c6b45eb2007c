#include "reading.hpp"

namespace zerk::test {
namespace {

std::string as_cell(std::string_view column, std::string_view typed, const TableOptions& options = {}) {
  const auto text = canonical_cell(*find_column(register_columns(), column), typed, options);
  return text ? *text : "refused: " + text.error().message;
}

void check_cells(std::string_view column, std::initializer_list<std::pair<std::string, std::string>> cases) {
  for (const auto& [typed, expected] : cases) {
    CAPTURE(column, typed);
    CHECK(as_cell(column, typed) == expected);
  }
}

void check_refused(std::string_view column, const Texts& cases, const std::string& cause = "refused") {
  for (const auto& typed : cases) {
    CAPTURE(column, typed);
    CHECK_THAT(as_cell(column, typed), says("refused") && says(cause));
  }
}

}  // namespace

TEST_CASE("numbers are read in every grouping") {
  for (const auto* typed : {"1480.5", "1480,5", "1,480.5", "1.480,5", "1 480,5", "1\u00a0480.5", "1\u202f480,50",
                            "1'480.5", "1’480.5", "+1480.5", "1.4805E+03", "1,4805e3", " 1480.5 ", "'1480.5",
                            "1480.5 r/min", "1480,5 1/min", "1480.5rpm", "1480.5 min-1", "1480½"}) {
    check_cells("speed_rpm", {{typed, "1480.5"}});
  }
  check_cells(
      "route_order",
      {{"1,234,567", "1234567"}, {"1.234.567", "1234567"}, {"12,34,567", "1234567"}, {".5", "0.5"}, {"007", "7"}});
  check_cells("temp_c", {{"−5", "-5"},
                         {"-40 °F", "-40"},
                         {"158°F", "70"},
                         {"70°", "70"},
                         {"70 ℃", "70"},
                         {"-0", "0"},
                         {"70,125", "70.125"}});
  check_cells("bore_mm", {{"2\"", "50.8"}, {"1-15/16 in", "49.2125"}, {"3/4\"", "19.05"}, {"4,5 cm", "45"}});
  check_cells("hours_per_day", {{"7:30", "7.5"}, {"24/7", "24"}, {"84 h/week", "12"}});
  check_cells("interval_days",
              {{"every 2 weeks", "14"}, {"Monthly", "30.4375"}, {"6-monthly", "182.625"}, {"1 yr", "365.25"}});
}

TEST_CASE("what is not one number is refused, never read in part") {
  check_refused("speed_rpm", {"fast",  "1480/2960", "1480-1500", "1480 1500", "14 80", "1,48,0",   "1.2.3",
                              "1480?", "~1480",     ">1480",     "1480+",     "1.5k",  "0x10",     "inf",
                              "1e999", "(1480)",    "1480-",     "--5",       "1/3",   "1480 rpm?"});
  check_refused("quantity_g", {"5 strokes", "12 ml", "50%"}, "is not a unit of this column");
  check_refused("interval_days", {"3 m", "biweekly"});
  check_refused("interval_h", {"6 weeks"});
  check_refused("speed_rpm", {"1.480"}, "1.48 or 1480");
  check_refused("load_kn", {"1,250"}, "1250 or 1.25");
  check_cells("load_kn", {{"1.250", "1.25"}, {"1,250 lbf", "5.56027701908"}});
  check_cells("speed_rpm", {{"1,480", "1480"}, {"148.125", "148.125"}});
}

TEST_CASE("one cell settles the decimal mark for its whole column") {
  CHECK(one_column("load_kn", {"1,250", "2,5"}).column("load_kn") == Texts{"1.25", "2.5"});
  CHECK(one_column("load_kn", {"1,250", "2.5"}).column("load_kn") == Texts{"1250", "2.5"});
  CHECK(one_column("load_kn", {"1.250", "2,5"}).column("load_kn") == Texts{"1250", "2.5"});
  CHECK(one_column("load_kn", {"1.250", "0.125"}).column("load_kn") == Texts{"1.25", "0.125"});
  const auto borrowed = table("asset;speed_rpm;temp_c\nM-1;1.480;70,5\n");
  CHECK(borrowed.column("speed_rpm") == Texts{"1480"});
  CHECK_THAT(borrowed.notes, says("\"1.480\" was read as 1480, to agree with the other columns"));
}

TEST_CASE("a column of numbers that reads two ways is refused, with the value and the flag") {
  for (const Texts& values : {Texts{"980", "1.480"}, {"980", "1,480"}, {"1,5", "1,480", "2.5"}}) {
    const auto read = one_column("speed_rpm", values);
    CHECK(read.rows.empty());
    CHECK_THAT(read.problems, says("row 3, column speed_rpm, value \"" + values[1]) && says("--decimal"));
  }
  CHECK(one_column("speed_rpm", {"1.480"}, with({.decimal = "comma"})).column("speed_rpm") == Texts{"1480"});
  CHECK(one_column("speed_rpm", {"1.480"}, with({.decimal = "point"})).column("speed_rpm") == Texts{"1.48"});
  CHECK_THAT(one_column("temp_c", {"70.5"}, with({.decimal = "comma"})).problems, says("decimal comma"));
}

TEST_CASE("dates are read in their usual spellings") {
  for (const auto* typed : {"2026-01-25",
                            "2026/1/25",
                            "2026.01.25",
                            "20260125",
                            "25/01/2026",
                            "1/25/2026",
                            "25.1.2026",
                            "25. 1. 2026",
                            "25-01-2026",
                            "25/01/26",
                            "25-Jan-26",
                            "25JAN2026",
                            "25 January 2026",
                            "Jan. 25, 2026",
                            "Sunday, January 25th, 2026",
                            "25 janv. 2026",
                            "25. Jänner 2026",
                            "25 de enero de 2026",
                            "2026-Jan-25",
                            "2026年1月25日",
                            "46047",
                            "1769299200",
                            "1769299200000",
                            "1769299200000000000",
                            "2026-01-24 24:00",
                            "1/25/2026 12:00:00 AM"}) {
    check_cells("last_service", {{typed, "2026-01-25T00:00:00Z"}});
  }
  for (const auto* typed : {"2026-01-25 14:30",
                            "2026-01-25T14:30:00Z",
                            "2026-01-25t14:30:00.000z",
                            "2026-01-25T15:30:00+01:00",
                            "2026-01-25 09:30:00 -0500",
                            "2026-01-25 20:00+05:30",
                            "2026-01-25 14:30:00+00",
                            "20260125T143000Z",
                            "20260125143000",
                            "1/25/2026 2:30 PM",
                            "25/01/2026, 2:30 p.m.",
                            "25.01.2026 14.30.00",
                            "25/01/2026 14h30",
                            "14:30 25/01/2026",
                            "Sun Jan 25 14:30:00 UTC 2026",
                            "Sun, 25 Jan 2026 15:30:00 GMT+0100 (CET)",
                            "2026-01-25 15:30 CET",
                            "25JAN2026:14:30:00",
                            "46047.6041666667",
                            "46047,6041666667"}) {
    check_cells("last_service", {{typed, "2026-01-25T14:30:00Z"}});
  }
  check_cells("last_service", {{"2024-06", "2024-06-01T00:00:00Z"},
                               {"06/2024", "2024-06-01T00:00:00Z"},
                               {"June 2024", "2024-06-01T00:00:00Z"},
                               {"03.02.2026", "2026-02-03T00:00:00Z"},
                               {"2/2/2026", "2026-02-02T00:00:00Z"}});
  CHECK(as_cell("last_service", "2026-07-01 12:00", with({}, "Europe/Paris")) == "2026-07-01T10:00:00Z");
}

TEST_CASE("what is no date is refused") {
  check_refused("last_service", {"yesterday",
                                 "2026",
                                 "30/02/2026",
                                 "2026-13-01",
                                 "13/13/2026",
                                 "25/01",
                                 "Jan-26",
                                 "0",
                                 "14:30",
                                 "2026-01-25 25:00",
                                 "2026-01-25 14:61",
                                 "2026-01-25 14",
                                 "2026-01-25 13:00 PM",
                                 "1.77E+12",
                                 "2026-01-25 14:30 CST",
                                 "2026-01-25?",
                                 "25/01/202",
                                 "0000-00-00",
                                 "2026-01-25 2026-01-26",
                                 "2026.1"});
  check_refused("last_service", {"03/02/2026"}, "2026-02-03 or 2026-03-02");
}

TEST_CASE("one date settles the order for its whole column") {
  const auto second = [](const Texts& values, const TableOptions& options = {}) {
    return one_column("last_service", values, options).column("last_service").at(1).substr(0, 10);
  };
  CHECK(second({"25/01/2026", "03/02/2026"}) == "2026-02-03");
  CHECK(second({"01/25/2026", "03/02/2026"}) == "2026-03-02");
  CHECK(second({"01.25.2026", "03.02.2026"}) == "2026-03-02");
  CHECK(second({"25/01/2026", "2026-03-02"}) == "2026-03-02");
  CHECK(second({"25/01/2026", "March 2, 2026"}) == "2026-03-02");
  CHECK(second({"25/01/26", "2-Mar-26"}) == "2026-03-02");
  CHECK(second({"", "03/02/2026"}, with({.date_order = "mdy"})) == "2026-03-02");
  CHECK(second({"", "26-01-25"}, with({.date_order = "ymd"})) == "2026-01-25");
  CHECK(table("asset,installed,last_service\nM-1,01/25/2020,03/02/2026\n").column("last_service") ==
        Texts{"2026-03-02T00:00:00Z"});
}

TEST_CASE("a column of dates that reads two ways is refused, with the value and the flag") {
  for (const Texts& values : {Texts{"01/01/2026", "03/02/2026"},
                              {"2026-01-25", "03/02/2026"},
                              {"25/01/2026", "01/25/2026"},
                              {"", "26-01-25"},
                              {"25 Jan 26", "03/02/26"},
                              {"25-Jan-26", "03-02-2026"}}) {
    CAPTURE(values);
    const auto read = one_column("last_service", values);
    CHECK(read.rows.empty());
    CHECK_THAT(read.problems, says("row 3, column last_service, value \"" + values[1]) && says("--date-order"));
  }
  CHECK_THAT(one_column("last_service", {"01/25/2026"}, with({.date_order = "dmy"})).problems,
             says("in the order dmy"));
}

TEST_CASE("listed values and flags are read in any case, and others are passed on as typed") {
  check_cells("lubrication", {{"Oil Bath", "oil_bath"}, {"OIL-CIRCULATING", "oil_circulating"}, {"oil", "oil"}});
  check_cells("bearing_type", {{"Spherical roller bearing", "spherical"}, {"Self-aligning", "self_aligning"}});
  check_cells("criticality", {{"a", "A"}, {"A+", "A+"}, {"1", "1"}});
  check_cells("shaft", {{"V", "vertical"}, {"vertical?", "vertical?"}, {"tilted", "tilted"}});
  check_cells(
      "locating",
      {{"YES", "yes"}, {"True", "yes"}, {"1.0", "yes"}, {"Nein", "no"}, {"0", "no"}, {"2", "2"}, {"maybe", "maybe"}});
}

TEST_CASE("marks for an empty cell are empty, unless they could be a name") {
  for (const auto* column : {"bearing", "temp_c", "last_service", "shaft", "sump"}) {
    for (const auto* mark : {"n/a", "N/A", "-", "--", "—", "NULL", "None", "NA", "n.a.", "\u00a0"})
      check_cells(column, {{mark, ""}});
  }
  check_cells("asset", {{"NA", "NA"}, {"n/a", ""}, {"-1", "-1"}, {"\u200bPump\u00a01 ", "Pump 1"}});
  check_refused("temp_c", {"#N/A", "?"});
  check_refused("bearing", {"2.22E+05"}, "format the cell as text");
  check_refused("bearing", {"#REF!", "#N/A"}, "formula's error");
}

}  // namespace zerk::test
