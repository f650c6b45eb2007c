// A plant's own register, imported over what is stored.
#include "daemon/edits/bulk_edits.hpp"
#include "own_file.hpp"
#include "storage/db/sql.hpp"

namespace zerk::test {

TEST_CASE_METHOD(OwnFile, "a file that says less than the register does not change a point's job") {
  enter("asset,lubrication,interval_days\nA,oil_circulating,90\nB,,30\n");
  CHECK(jobs_in("Machine,Type,Frequency\nA,Oil,Monthly\nB,,Weekly\n") ==
        Words{"A: oil_sample, 30.4 d", "B: grease, 7 d"});
}

TEST_CASE_METHOD(OwnFile, "a column that an earlier release stored as the plant's own stays so") {
  run_sql(db, "INSERT INTO own_headings VALUES ('Component', 0)");
  CHECK(jobs_in("Machine,Component,Dose,Frequency\nA,Head,5 g,Weekly\n") == Words{"A: grease, 5 g, 7 d"});
}

TEST_CASE_METHOD(OwnFile, "a guess at the lubrication gives way to a planner's word, and to a better file") {
  const std::string csv = "Machine,Oil type,Frequency\nA,Blue,Yearly\nB,Blue,Yearly\n";
  jobs_in(csv);
  enter("asset,lubrication\nA,automatic\n");
  CHECK(jobs_in(csv) == Words{"A: refill, 365.2 d", "B: oil_change, 365.2 d"});
  CHECK(jobs_in("Machine,Lubricant,Frequency\nB,EP2,Yearly\n").back() == "B: grease, 365.2 d");
}

TEST_CASE_METHOD(OwnFile, "a file replaces only the words under the headings that it has") {
  jobs_in("Machine,Lubricant,Qty,Frequency,Comments\nA,EP2,Until purged,Monthly,Mind the guard\n");
  jobs_in("Machine,Frequency\nA,Weekly if wet\n");
  CHECK(point("A").remarks == "Frequency: Weekly if wet. Qty: Until purged. Mind the guard");
  jobs_in("Machine,Qty,Frequency\nA,5 g,Weekly\n");
  CHECK(point("A").remarks == "Mind the guard");
}

TEST_CASE_METHOD(OwnFile, "a number with no unit does not erase a dose") {
  enter("asset,quantity_g,interval_days\nA,12,30\n");
  CHECK(jobs_in("Machine,Qty\nA,12\n") == Words{"A: grease, 12 g, 30 d"});
}

TEST_CASE_METHOD(OwnFile,
                 "a machine named by its area is found again by a file with that area alone, or in another order") {
  const std::string headings = "Machine,Area,Dose,Frequency\n";
  jobs_in(headings + "Roll,Unwinder,5 g,Weekly\nRoll,Rewinder,6 g,Weekly\n");
  CHECK(jobs_in(headings + "Roll,Rewinder,7 g,Weekly\n") ==
        Words{"Roll: grease, 5 g, 7 d", "Roll (Rewinder): grease, 7 g, 7 d"});
  CHECK(jobs_in(headings + "Roll,Rewinder,8 g,Weekly\nRoll,Unwinder,9 g,Weekly\n") ==
        Words{"Roll: grease, 9 g, 7 d", "Roll (Rewinder): grease, 8 g, 7 d"});
}

TEST_CASE_METHOD(OwnFile, "a numbered row that was left out comes back under its number") {
  report = import("Machine,DE g,NDE g,Frequency\nFan,5,4,Weekly\nFan,6,5,30\nFan,7,6,Weekly\n",
                  {.table = {.keeps_typed_rows = true}, .skip_bad_rows = true});
  std::string mended = report.left_out.value();
  mended.replace(mended.find(",30,"), 4, ",30 days,");
  CHECK(jobs_in(mended) == Words{"Fan DE: grease, 5 g, 7 d", "Fan NDE: grease, 4 g, 7 d",
                                 "Fan DE (3): grease, 7 g, 7 d", "Fan NDE (3): grease, 6 g, 7 d",
                                 "Fan DE (2): grease, 6 g, 30 d", "Fan NDE (2): grease, 5 g, 30 d"});
}

TEST_CASE_METHOD(OwnFile, "a row that was left out keeps its section's task and interval, and not the cause") {
  report = import(
      "Tag,Task,Lubricant,Frequency,Last done\nLevel checks,,,,\nWeekly,,,,\nG-1,,Omala 220,,2026-13-41\nG-2,Top "
      "up,Omala 220,Monthly,\n",
      {.table = {.keeps_typed_rows = true}, .skip_bad_rows = true});
  std::string mended = report.left_out.value();
  mended.replace(mended.find("2026-13-41"), 10, "2026-01-20");
  CHECK(jobs_in(mended) == Words{"G-2: top_up, 30.4 d", "G-1: check, 7 d"});
  state->read([&](const ReadTx& tx) {
    CHECK_FALSE(tx.points().subject(id("G-1"))->stored.tasks.at(0).cells.contains("Left out because"));
  });
}

TEST_CASE_METHOD(OwnFile, "a corrected row takes back what its old cells gave") {
  const std::string headings = "Machine,Bearing,Lubricant,Qty,Frequency\n";
  jobs_in(
      headings +
      "A,6310-2RS,,,Sealed for life\nB,,EP2,6 shots,Monthly\nC,,Omala 220,5 l,Yearly\nD,6310,EP2,2 x 15 g,Monthly\n");
  CHECK(jobs_in(headings +
                "A,6310,EP2,20 g,Monthly\nB,,EP2,,Monthly\nC,,Omala 220,To level,Yearly\nD,,EP2,15 g,Monthly\n") ==
        Words{"A: grease, 6310, 20 g, 30.4 d", "B: grease, 30.4 d", "C: oil_change, 365.2 d",
              "D: grease, 2 x, 15 g, 30.4 d"});
  CHECK_THAT(notes, says("row 2: the point was sealed") && says("row 5: the dose is still for each of 2") &&
                        says("row 5: the blank erases bearing \"6310\""));
}

TEST_CASE_METHOD(OwnFile, "a name that an earlier release stored is not taken apart") {
  enter("asset,point,interval_days\nA,DE/NDE,7\nB,Motor (6312 C3),7\n");
  run_sql(db, "INSERT INTO whole_cells VALUES ('DE/NDE'), ('Motor (6312 C3)')");
  CHECK(jobs_in("Machine,Point,Frequency\nA,DE/NDE,Monthly\nB,Motor (6312 C3),Monthly\n") ==
        Words{"A DE/NDE: grease, 30.4 d", "B Motor (6312 C3): grease, 6312 C3, 30.4 d"});
}

}  // namespace zerk::test
