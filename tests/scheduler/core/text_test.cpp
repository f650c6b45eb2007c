#include "scheduler/core/text.hpp"

#include "scheduler/core/folding.hpp"

#include "scheduler/core/names.hpp"
#include "tests/support/catch.hpp"

namespace zerk::test {

TEST_CASE("case is folded in any script, also where a letter changes its length") {
  CHECK(case_folded("AZ@[`az{") == "az@[`az{");
  CHECK(case_folded("KÜHL 80 °C, НАСОС İX\xff!") == "kühl 80 °c, насос ix!");
}

TEST_CASE("outside text cannot break a log line or drive a terminal") {
  CHECK(printable("a\nb\x1b[2Jc\xff côté") == "a\\nb\\x1b[2Jc\\xff côté");
  CHECK(printable("ééé", 3) == "éé…");
  CHECK(!is_utf8("\xed\xa0\x80"));
  CHECK(!is_utf8("\xc3"));
}

TEST_CASE("only finite numbers parse") {
  CHECK(parse_number("+1.5e3") == 1500);
  for (const auto* text : {"nan", "inf", "1,5", "", "1 ", "+-1", "1e999"}) CHECK(!parse_number(text));
}

TEST_CASE("a misspelling finds its word, and a different word finds none") {
  constexpr auto choices = words("vertical", "horizontal");
  CHECK(closest("Vertcial", choices) == "vertical");
  CHECK(!closest("sloping", choices));
}

TEST_CASE("rounding for people drops trailing zeros only after the point") {
  CHECK(rounded(1200, 1) == "1200");
  CHECK(rounded(12.46, 1) == "12.5");
  CHECK(rounded(-0.01, 1) == "0");
}

}  // namespace zerk::test
