#include "cards.hpp"
#include "tests/support/catch.hpp"

namespace zerk::test {
namespace {

MountingCard us_card_for(std::string_view designation) {
  MountedBearing bearing = to_mount(designation);
  bearing.units = Units::us;
  return mounting_card(bearing);
}

TEST_CASE("a card in US units has inches in its words and mm in its figures, and keeps a metric shaft's size") {
  const MountingCard card = us_card_for("22218 EK");
  CHECK(card.clearance_reduction_mm == MinMax{0.04, 0.05});
  CHECK_THAT(steps_of(card), says("fallen by 0.0016 to 0.0020 in") && says("drive it up 0.0260 to 0.0311 in") &&
                                 says("above 248 °F") && says("shaft 80 mm"));
  CHECK_THAT(steps_of(us_card_for("YAR 205-2F")), says("to 35 lbf·in, with a 3 mm hex key"));
}

TEST_CASE("a feeler gauge reading in inches is judged by the limits that the card shows") {
  const MountingCard card = us_card_for("22218 EK");
  const auto gauge = [&](double before_in, double after_in) {
    return check_clearance(card, before_in * 25.4, after_in * 25.4);
  };
  // 0.0020 in is 0.0508 mm, which is a little over the maker's 0.05.
  CHECK(gauge(0.0039, 0.0019)->right);
  CHECK(gauge(0.0039, 0.0023)->right);
  CHECK_THAT(gauge(0.0039, 0.0018)->words, says("fell by 0.0021 in") && says("too tight"));
  CHECK_THAT(gauge(0.0039, 0.0024)->words, says("too loose") && says("reads 0.0019 to 0.0023 in"));
  CHECK_THAT(gauge(0.005, 0.003)->words, says("0.0050 in before mounting is outside its class"));
  CHECK_THAT(gauge(4, 2).error().message, says("4.0000 in is too large") && says("0.003 in"));
}

}  // namespace
}  // namespace zerk::test
