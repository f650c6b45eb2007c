#include "tests/support/catch.hpp"
#include "tests/support/times.hpp"

namespace zerk::test {

TEST_CASE("every accepted spelling of one moment reads the same") {
  const auto text = GENERATE("2025-10-09T08:53:20Z", "2025-10-09 08:53:20", "2025-10-09t10:53:20+02:00",
                             "2025-10-09T03:53:20.0000000-0500", "1760000000", "1760000000000", " 1760000000.0 ");
  CHECK(unix_ms(at(text)) == 1'760'000'000'000);
}

TEST_CASE("fractions of a second are kept to the millisecond") {
  CHECK(rfc3339(at("2025-10-09T08:53:24.210345678Z")) == "2025-10-09T08:53:24.210Z");
  CHECK(rfc3339(at("2025-10-09")) == "2025-10-09T00:00:00Z");
}

TEST_CASE("what is not a time is refused and quoted") {
  const std::string text = GENERATE("2026-02-30", "2026-13-01", "2026-01-01T25:00", "2026-01-01Tx", "soon", "20260301",
                                    "46000", "-5", "1e300", "9999-01-01", "2026-01-01T10:00:00.");
  const auto time = parse_time(text, Zone());
  REQUIRE(!time);
  CHECK_THAT(time.error().message, says(text));
}

TEST_CASE("a time with no offset is in the site's zone, across daylight saving") {
  const Zone paris = Zone::named("Europe/Paris").value();
  CHECK(parse_time("2026-01-15 12:00", paris).value() == at("2026-01-15 11:00"));
  CHECK(parse_time("2026-07-15 12:00", paris).value() == at("2026-07-15 10:00"));
  CHECK(parse_time("2026-03-29 02:30", paris).value() == at("2026-03-29 01:00"));
  CHECK(parse_time("2026-10-25 02:30", paris).value() == at("2026-10-25 00:30"));
  CHECK(paris.date_time(at("2026-07-15 22:30")) == "2026-07-16 00:30");
  CHECK_THAT(Zone::named("Mars/Olympus").error().message, says("Mars/Olympus"));
}

}  // namespace zerk::test
