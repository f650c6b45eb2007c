#include "tests/support/installation.hpp"

namespace zerk::test {

TEST_CASE("report prints a month's work, and refuses what is no month") {
  const Installation here;
  here.import(
      "asset,lubricant,quantity_g,count,minutes,interval_days,last_service\nC-7,LGMT 2,5,12,30,30,2025-02-01\n");
  here.ask({"record", "C-7", "--at", "2025-03-04", "--finding", "Loose guard"});
  const Finished printed = here.zerk({"report", "--month", "2025-03"});
  CHECK_THAT(printed.out, says("Report for 2025-03"));
  CHECK_THAT(printed.out, says("60 g"));
  CHECK_THAT(printed.out, says("Loose guard"));
  CHECK(number(here.ask({"report", "--month", "2025-03"}), "hours") == 0.5);
  CHECK(number(here.ask({"report"}), "done") == 0);
  const Finished refused = here.zerk({"report", "--month", "March"});
  CHECK(refused.status == 1);
  CHECK_THAT(refused.err, says("must be a year and a month"));
}

}  // namespace zerk::test
