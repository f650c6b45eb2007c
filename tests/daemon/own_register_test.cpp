// Registers and stock lists as plants keep them, from the file to the job.
#include "own_file.hpp"

namespace zerk::test {

TEST_CASE_METHOD(OwnFile, "a type, a name, a unit and a heading each tell oil from grease") {
  CHECK(
      jobs_in("Machine,Type,Product,Qty,Frequency\n"
              "A,Huile,,,Yearly\nB,,Tellus S2 MX 46,,43200 h\nC,,Blue,5 gal,Yearly\nD,,Mobilith SHC 220,20 cc,Monthly\n"
              "E,,Blue,6 shots,Monthly\nF,,Omala 220,16 oz,Yearly\nG,Grease,,2 oz,Monthly\n") ==
      Words{"A: oil_change, 365.2 d", "B: oil_change, 43200 h", "C: oil_change, 18.9 l, 365.2 d",
            "D: grease, 18 g, 30.4 d", "E: grease, 6 strokes, 30.4 d", "F: oil_change, 0.5 l, 365.2 d",
            "G: grease, 56.7 g, 30.4 d"});
  CHECK(row("B").interval_h == 43200);
  CHECK(jobs_in("Machine,Oil type,Frequency\nH,Blue,Yearly\n").back() == "H: oil_change, 365.2 d");
}

TEST_CASE_METHOD(OwnFile, "a row that does not say grease or oil is neither, and a conflict is said") {
  CHECK(jobs_in("Machine,Point,Type,Product,Frequency\n"
                "A,Left,,Blue,Yearly\nB,Gearbox,,Blue,Yearly\nC,Chain,,Chain oil "
                "68,Monthly\nD,Left,Oil,,Weekly\nE,Left,Grease,Gear oil 220,Yearly\n") ==
        Words{"A Left: other, 365.2 d", "B Gearbox: oil_change, 365.2 d", "C Chain: other, 30.4 d",
              "D Left: other, 7 d", "E Left: grease, 365.2 d"});
  CHECK_THAT(notes,
             says("row 2: nothing says whether it takes grease or oil") && says("row 3: only the name \"Gearbox\"") &&
                 says("row 4: it takes oil, but its oil is put on") && says("row 5: it takes oil, but too often") &&
                 says("row 6: Gear oil 220 is an oil, but lubrication is grease"));
}

TEST_CASE_METHOD(OwnFile, "a bare number is no dose, and a dose far from the computed one is warned of") {
  CHECK(jobs_in("Tag,Qty,Bearing,RPM\nF-1,2,22220 E,980\nF-2,2 g,22220 E,980\n") ==
        Words{"F-1: grease, 22220 E", "F-2: grease, 22220 E, 2 g"});
  CHECK(row("F-1").quantity_g.value() == Approx(41.4));
  CHECK_THAT(notes, says("\"Qty\" has no unit, so it was not taken") &&
                        says("row 3: the dose of 2 g is far below the 41.4 g"));
  CHECK(jobs_in("Machine,Lubricant,Dose,Frequency\nG,Gear oil 220,12,Yearly\n").back() == "G: oil_change, 365.2 d");
}

TEST_CASE_METHOD(OwnFile, "a capped bearing that the plant greases is greased, with a warning") {
  CHECK(jobs_in("Machine,Bearing,RPM,Dose,Frequency\nA,6309-2Z,1480,12 g,3 months\nB,6309-2Z,1480,,3 "
                "months\nC,6309-2Z,1480,,5 years\n"
                "D,6309,1480,,Sealed for life\n") == Words{"A: grease, 6309-2Z, 12 g, 91.3 d",
                                                           "B: grease, 6309-2Z, 91.3 d",
                                                           "C: replace, 6309-2Z, 1826.2 d", "D: replace, 6309"});
  CHECK_THAT(notes, says("the designation \"6309-2Z\" says capped"));
}

TEST_CASE("both ends of a motor are two points, however the sheet writes them") {
  const std::string csv =
      GENERATE("Tag,DE Bearing,NDE Bearing,DE g,NDE g,Regrease h\nM-1,NU 314,6213 C3,27,14,4000\n",
               "Tag,Bearing,,Grease qty (g),,Regrease h\n,DE,NDE,DE,NDE,\nM-1,NU 314,6213 C3,27,14,4000\n",
               ",Drive end,,Non-drive end,,\nTag,Bearing,Grease (g),Bearing,Grease (g),Interval (h)\nM-1,NU "
               "314,27,6213 C3,14,4000\n",
               "Tag,Bearings,Dose,Frequency\nM-1,NU 314 / 6213 C3,27/14 g,4000 h\n",
               "Tag,Bearings,Dose,Frequency\nM-1,NDE: 6213 C3; DE: NU 314,27 g (DE) / 14 g (NDE),4000 h\n",
               "Equipo;Rodamiento lado cople;Rodamiento lado libre;Grs. L/C;Grs. L/L;Frecuencia\nM-1;NU 314;6213 "
               "C3;27;14;Cada 4.000 horas\n");
  CHECK(OwnFile().jobs_in(csv) ==
        Words{"M-1 DE: grease, NU 314, 27 g, 4000 h", "M-1 NDE: grease, 6213 C3, 14 g, 4000 h"});
}

TEST_CASE_METHOD(OwnFile, "a capped end with no dose of its own is not greased with the other") {
  CHECK(jobs_in("Tag,DE brg,NDE brg,Grease,DE g,NDE g,Frequency\nM-1,6309,6209-2Z,EP2,13,-,Monthly\n") ==
        Words{"M-1 DE: grease, 6309, 13 g, 30.4 d", "M-1 NDE: replace, 6209-2Z, no date"});
}

TEST_CASE_METHOD(OwnFile, "grease, oil and a top-up in one row are a job each") {
  CHECK(jobs_in("Machine,Component,Grease g,Regrease h,Oil l,Oil change h,Refill l,Refill every\n"
                "A,Motor bearings (6312 C3),25 (DE) / 20 (NDE),4000,,,,\nB,Drive,10,2000,2,6000,0.3,2 weeks\n") ==
        Words{"A Motor bearings DE: grease, 6312 C3, 25 g, 4000 h",
              "A Motor bearings NDE: grease, 6312 C3, 20 g, 4000 h", "B Drive: grease, 10 g, 2000 h",
              "B Drive oil: oil_change, 2 l, 6000 h", "B Drive oil: top_up, 0.3 l, 14 d"});
  // The row's jobs start together, so the top-up is not left for the oil change's place in the first round.
  CHECK(rows("B", "Drive oil").at(1).forecast.due <= now + 14 * one_day);
}

TEST_CASE_METHOD(OwnFile, "one cell may hold a check beside a change, and a first change") {
  CHECK(jobs_in("Machine,Lubricant,Frequency\nA,Omala 220,Check weekly; change yearly\nB,Omala 220,5000 h (first "
                "change after 250 h)\n") == Words{"A: oil_change, 365.2 d", "A: check, 7 d", "B: oil_change, 5000 h"});
  CHECK(point("B").first_interval_h == 250);
}

TEST_CASE_METHOD(OwnFile, "a column of marks for each interval gives the row's interval") {
  CHECK(jobs_in("Matériel;Organe;Lubrifiant;Périodicité;;;\n;;;Jour;Hebdo;Mens.;Sem.\nScie;Palier;Multis EP "
                "2;;x;;\n;Réducteur;Carter EP 220;;;;X\n") ==
        Words{"Scie Palier: grease, 7 d", "Scie Réducteur: oil_change, 182.6 d"});
}

TEST_CASE_METHOD(OwnFile, "sections, dittos and blanks give a row what stands above it") {
  CHECK(jobs_in("No,Equipment,Point,Lubricant,Interval,Qty\nUNWINDER,,,,,\n1,Guide roll,Left,EP2,3 months,20 "
                "g\n2,,Right,,,10 g\n"
                "REWINDER,,,,,\n1,Guide roll,Left,EP2,6 months,30 g\n2,-do-,Right,\"\"\"\",idem,5 g\nNote: wipe each "
                "nipple first,,,,,\n") == Words{"Guide roll Left: grease, 20 g, 91.3 d",
                                                "Guide roll Right: grease, 10 g, 91.3 d",
                                                "Guide roll (REWINDER) Left: grease, 30 g, 182.6 d",
                                                "Guide roll (REWINDER) Right: grease, 5 g, 182.6 d"});
  CHECK(point("Guide roll (REWINDER)", "Right").area == "REWINDER");
  CHECK(point("Guide roll (REWINDER)", "Right").lubricant == "EP2");
  CHECK_THAT(notes,
             says("title of a section, \"UNWINDER\"") && says("Row 4 has a blank") && says("Row 8 holds only a note"));
}

TEST_CASE_METHOD(OwnFile, "a blank means as above only in a column that is never filled in under a machine") {
  CHECK(jobs_in("Machine,Point,Dose,Frequency\nA,1st,5 g,Weekly\n,2nd,5 g,Monthly\n,3rd,5 g,\n") ==
        Words{"A 1st: grease, 5 g, 7 d", "A 2nd: grease, 5 g, 30.4 d", "A 3rd: grease, 5 g, no date"});
}

TEST_CASE_METHOD(OwnFile, "a title may name the machine or the interval of the rows below it") {
  CHECK(jobs_in("Machine: Press 2,,\nPoint,Lubricant,Dose\nWEEKLY,,\nRam,EP2,5 g\nMONTHLY,,\nFlywheel,EP2,9 g\n") ==
        Words{"Press 2 Ram: grease, 5 g, 7 d", "Press 2 Flywheel: grease, 9 g, 30.4 d"});
}

TEST_CASE_METHOD(OwnFile, "rows of one name are numbered where they differ, and the same file finds them again") {
  const std::string csv = "Machine,Dose,Frequency\nFan,5 g,Weekly\nFan,9 g,Weekly\nFan,9 g,Monthly\n";
  CHECK(jobs_in(csv) ==
        Words{"Fan: grease, 5 g, 7 d", "Fan main (2): grease, 9 g, 7 d", "Fan main (3): grease, 9 g, 30.4 d"});
  CHECK_THAT(notes, says("row 3, column asset, value \"Fan\": an earlier row has the same names"));
  CHECK(import(csv).unchanged == 3);
  CHECK_THAT(import(csv + "Fan,9 g,Weekly\n").errors.at(0).message, says("is in row 3 already"));
}

TEST_CASE_METHOD(OwnFile, "words in place of a figure cost no row, and reach the technician") {
  const std::string headings = "Machine,Qty,RPM,Frequency,Method,Status,Comments\n";
  CHECK(
      jobs_in(headings +
              "A,Until purged,1480/2960,Monthly,Grease gun,Overdue,Mind the guard\nB,5 g,VFD,Every shutdown,,OK,\n") ==
      Words{"A: grease, 30.4 d", "B: grease, 5 g, no date"});
  CHECK_THAT(instructions("A"), says("Method: Grease gun. Qty: Until purged. RPM: 1480/2960. Mind the guard."));
  CHECK_THAT(notes, says("Column \"Status\" holds your own words"));
  import(headings + "A,5 g,1480,Monthly,,OK,\n");
  CHECK_THAT(instructions("A"), !says("purged"));
}

TEST_CASE_METHOD(OwnFile, "a remark gives a dose only where it speaks of one, and never turns grease into oil") {
  CHECK(jobs_in(
            "Machine,Bearing,Frequency,Comments\nA,6309,Monthly,Guard weighs 12 kg\nB,6309,Monthly,Do not exceed 50 g\n"
            "C,6309,Monthly,Oil leak nearby\nD,6309,Monthly,Apply 20 g of EP2\nE,6309,Monthly,Do not grease\n") ==
        Words{"A: grease, 6309, 30.4 d", "B: grease, 6309, 30.4 d", "C: grease, 6309, 30.4 d",
              "D: grease, 6309, 20 g, 30.4 d", "E: grease, 6309, 30.4 d"});
  CHECK_THAT(notes, says("\"Do not grease\": if these words are about this point"));
}

TEST_CASE_METHOD(OwnFile, "frequent oil work is the task that its remark or its point names") {
  CHECK(
      jobs_in("Machine,Point,Lubricant,Frequency,Comments\nA,Box,Omala 220,Monthly,Check level only\nB,Box,Omala "
              "220,Monthly,Top up if low\n"
              "C,Box,Omala 220,Yearly,Check level weekly\nD,Box,Omala 220,Monthly,\nE,Sample port,Omala 220,Monthly,\n"
              "F,Level 2 gearbox,Omala 220,Yearly,\n") ==
      Words{"A Box: check, 30.4 d", "B Box: top_up, 30.4 d", "C Box: oil_change, 365.2 d", "D Box: oil_change, 30.4 d",
            "E Sample port: oil_sample, 30.4 d", "F Level 2 gearbox: oil_change, 365.2 d"});
  CHECK_THAT(notes, says("row 5: \"Omala 220\" is an oil") && says("That is often for one"));
}

TEST_CASE_METHOD(OwnFile, "a section's interval or task ends with its section") {
  CHECK(jobs_in("Tag,Lubricant,Dose\nWEEKLY,,\nP-1,EP2,5 g\nAS REQUIRED,,\nP-2,EP2,5 g\nMONTHLY LEVEL "
                "CHECKS,,\nP-3,Omala 220,\n"
                "BOILERS,,\nP-4,EP2,5 g\nYEARLY,,\nP-5,EP2,5 g\n") ==
        Words{"P-1: grease, 5 g, 7 d", "P-2: grease, 5 g, no date", "P-3: check, 30.4 d", "P-4: grease, 5 g, no date",
              "P-5: grease, 5 g, 365.2 d"});
  CHECK(point("P-5").area == "BOILERS");
  CHECK(OwnFile().jobs_in("Tag,Lubricant,Dose\nWEEKLY,,\nBOILERS,,\nP-1,EP2,5 g\nYARD,,\nP-2,EP2,5 g\n") ==
        Words{"P-1: grease, 5 g, 7 d", "P-2: grease, 5 g, 7 d"});
}

TEST_CASE_METHOD(OwnFile, "a title is a task only if it says nothing else") {
  CHECK(jobs_in("Tag,Lubricant,Frequency\nOil analysis,,\nP-1,Tellus 46,Quarterly\nWeekly checks,,\nP-2,Tellus 46,\n"
                "Filter house,,\nP-3,Tellus 46,Yearly\nCheck oil level before start-up,,\nP-4,Tellus 46,Yearly\n") ==
        Words{"P-1: oil_sample, 91.3 d", "P-2: check, 7 d", "P-3: oil_change, 365.2 d", "P-4: oil_change, 365.2 d"});
  CHECK(point("P-4").area == "Filter house");
}

TEST_CASE_METHOD(OwnFile, "stray words do not turn an oil change into other work") {
  CHECK(
      jobs_in(
          "Machine,Point,Lubricant,Qty,Frequency,Remarks\nA,Crankcase,Corena,5 l,500 h,Fill to middle of sight glass\n"
          "B,Box,Tacky gear oil 460,5 l,Yearly,\nC,Slide,Way oil 68,2 pumps,Weekly,\nD,Box,Omala 220,,Yearly,Sample "
          "only\n") == Words{"A Crankcase: oil_change, 5 l, 500 h", "B Box: oil_change, 5 l, 365.2 d",
                             "C Slide: other, 2 strokes, 7 d", "D Box: oil_sample, 365.2 d"});
}

TEST_CASE_METHOD(OwnFile, "grease and oil may each have their times a year") {
  CHECK(jobs_in("Machine,Greasing frequency (times per year),Oil change frequency (times per year)\nA,12,1\n") ==
        Words{"A: grease, 30.4 d", "A oil: oil_change, 365.2 d"});
}

TEST_CASE_METHOD(OwnFile, "a blank takes no lubricant or interval from work of another kind") {
  CHECK(jobs_in("Machine,Point,Lubricant,Qty,Frequency\nFan,DE,EP2,20 g,Monthly\n,NDE,,15 g,\n,Gearbox,,4 l,\n"
                "Prepared foods mixer,DE,EP2,,Monthly\n") ==
        Words{"Fan DE: grease, 20 g, 30.4 d", "Fan NDE: grease, 15 g, 30.4 d", "Fan Gearbox: oil_change, 4 l, no date",
              "Prepared foods mixer DE: grease, 30.4 d"});
  CHECK_THAT(notes, says("Blanks were read as the cell above under \"Machine\", \"Lubricant\""));
}

TEST_CASE_METHOD(OwnFile, "under a heading with two units, the lubricant chooses") {
  const std::string heading = GENERATE("Qty (g/l)", "Qty (l/g)");
  CHECK(jobs_in("Machine,Lubricant," + heading +
                ",Frequency\nA,EP2,20,Monthly\nB,Omala 220,12,Yearly\nC,Blue,7,Yearly\n") ==
        Words{"A: grease, 20 g, 30.4 d", "B: oil_change, 12 l, 365.2 d", "C: other, 365.2 d"});
  CHECK_THAT(notes, says("has two units"));
}

TEST_CASE_METHOD(OwnFile, "the plant's present interval outranks a proposed one, and its own Adopted lifts no limit") {
  CHECK(jobs_in("Machine,Lubricant,Current interval,Proposed interval,Adopted\nA,EP2,30 days,90 days,Yes\n") ==
        Words{"A: grease, 30 d"});
  CHECK_FALSE(point("A").adopted);
}

TEST_CASE_METHOD(OwnFile, "a row with only a check still has its bearing greased") {
  CHECK(jobs_in("Machine,Bearing,RPM,Check interval\nA,6309,1480,Weekly\n") ==
        Words{"A: grease, 6309", "A: check, 6309, 7 d"});
}

TEST_CASE_METHOD(OwnFile, "mere words do not turn a greasing into an oil change in silence") {
  CHECK(jobs_in("asset,bearing,speed_rpm,lubricant,quantity_g,temp_c\nA,6309,1480,Turbine "
                "blue,12,\nB,6309,1480,Turbine blue,,60\n") == Words{"A: grease, 6309, 12 g", "B: oil_change, 6309"});
  CHECK_THAT(notes, says("row 2: \"Turbine blue\" sounds like an oil, but") &&
                        says("row 3: \"Turbine blue\" sounds like an oil, so"));
}

TEST_CASE_METHOD(OwnFile, "a motor's frame gives an assumed bearing, but a small one asks first") {
  jobs_in(
      "Tag,Point,Frame,RPM,Type\nA,DE,286T,1780,\nB,NDE,200L,1470,\nC,DE,184T,1780,\nD,DE,184T,1780,Grease\nE,DE,X9,"
      "1780,\n");
  const auto job = [&](std::string_view asset, std::string_view name) {
    return state->read([&](const ReadTx& tx) { return tx.points().subject(id(asset, name))->tasks.front(); });
  };
  CHECK(job("A", "DE").assessment.bearing.value().designation == "6311");
  CHECK_THAT(job("A", "DE").assessment.assumptions.at(0), says("assumed to be 6311") && says("NEMA 280"));
  CHECK(job("B", "NDE").assessment.bearing.value().designation == "6210");
  CHECK_THAT(job("C", "DE").why_undated(), says("often shielded for life"));
  CHECK(job("D", "DE").assessment.bearing.value().designation == "6206");
  CHECK_THAT(job("E", "DE").why_undated(), says("not a frame"));
}

TEST_CASE_METHOD(OwnFile, "a stock list needs no lot and no date") {
  CHECK(
      jobs_in(
          "Part no,Description,Qty on hand,Received\n6205-2RS,Ball bearing,12,2023-03-14\n22220 E,Roller bearing,2,\n",
          ImportKind::stock) == Words{"6205-2RS: storage, 6205-2RS", "22220 E: storage, 22220 E, no date"});
  CHECK(row("6205-2RS").interval_h == 3 * hours_per_year);
  CHECK_THAT(notes, says("of unknown age"));
  CHECK(jobs_in("Item,Description,Packed\n30210,Spare for fan 6309-2Z/C3,2023-03-14\n", ImportKind::stock).back() ==
        "30210: storage, 6309-2Z/C3");
}

TEST_CASE_METHOD(OwnFile, "one cause gets one message, however many rows have it") {
  std::string csv = "asset,bearing,speed_rpm,quantity_g,Gap between visits\n";
  for (int i = 0; i < 300; ++i) csv += fmt::format("R-{},,{},5,{}\n", i, i % 2 == 0 ? "" : "-1", 12);
  report = import(csv, {.skip_bad_rows = true});
  CHECK(report.errors.size() == 150);
  REQUIRE(report.error_causes.size() == 1);
  CHECK_THAT(describe(report.error_causes[0].in_brief().at(0)),
             says("row 3, column speed_rpm") && says("The same in 150 rows in all: 3, 5, 7"));
  CHECK(report.notes.size() < 6);
}

TEST_CASE_METHOD(OwnFile, "rows with no interval are told of the column that looks like one") {
  report = import("Machine,Dose,Cycle\nA,5 g,Weekly\nB,5 g,Weekly\n", {.table = {.own_headings = {"Cycle"}}});
  CHECK(std::ranges::count(
            report.notes,
            "2 rows have no interval. Column \"Cycle\" looks like one; to use it, give --map interval_days=Cycle.",
            &Fault::message) == 1);
}

}  // namespace zerk::test
