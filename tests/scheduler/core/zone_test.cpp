#include <cstdlib>

#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "tests/support/times.hpp"

namespace zerk::test {
namespace {

/// Modelled on Paris, Lord Howe Island, Dublin, Nuuk and Istanbul. They are the test's own, since real rules change.
constexpr std::string_view zone_source = R"(
Rule North 2000 max - Mar lastSun 1:00u 1:00 -
Rule North 2000 max - Oct lastSun 1:00u 0 -
Rule South 2000 max - Apr Sun>=1 2:00 0 -
Rule South 2000 max - Oct Sun>=1 2:00 0:30 -
Rule Negative 2000 max - Mar lastSun 1:00u 0 -
Rule Negative 2000 max - Oct lastSun 1:00u -1:00 -
Zone North 1:00 North STD/DST
Zone South 10:30 South STD/DST
Zone Negative 1:00 Negative STD/DST
Zone Eve -2:00 North STD/DST
Zone Settled 2:00 North STD/DST 2016 Sep 7
             3:00 - STD
)";

/// A zone's file is read once in a process, so each form of file gets names of its own.
Zone compiled_zone(const std::string& form, const std::string& name) {
  const Scratch files;
  REQUIRE(run({"/usr/sbin/zic", "-b", form, "-d", files.path(form), files.write("source", zone_source)}).status == 0);
  const char* const given = std::getenv("TZDIR");
  const std::string before = given != nullptr ? given : "";
  setenv("TZDIR", files.path().c_str(), 1);
  const auto zone = Zone::named(form + "/" + name);
  before.empty() ? unsetenv("TZDIR") : setenv("TZDIR", before.c_str(), 1);
  return zone.value();
}

TEST_CASE("a zone follows its file's rule after the last change that the file lists") {
  const std::string form = GENERATE("slim", "fat");
  const std::string year = GENERATE("2026", "2037", "2038", "2199");
  const auto [name, january, july] = GENERATE(table<std::string, std::string, std::string>({
      {"North", "13:00", "14:00"},
      {"South", "23:00", "22:30"},
      {"Negative", "12:00", "13:00"},
      {"Eve", "10:00", "11:00"},
      {"Settled", "15:00", "15:00"},
  }));
  CAPTURE(form, name);
  const Zone zone = compiled_zone(form, name);
  for (const auto& [day, shown] : {std::pair(year + "-01-15 ", january), std::pair(year + "-07-15 ", july)}) {
    CHECK(zone.date_time(at(day + "12:00")) == day + shown);
    CHECK(parse_time(day + shown + ":00.250", zone).value() == at(day + "12:00:00.250"));
  }
}

TEST_CASE("a wall time that the rule skips or repeats is read as in any other year") {
  const std::string form = GENERATE("slim", "fat");
  const auto [name, wall, first, second] = GENERATE(table<std::string, std::string, std::string, std::string>({
      {"North", "2040-03-25 02:30:00.5", "2040-03-25 01:00", "2040-03-25 01:00"},
      {"North", "2040-10-28 02:30", "2040-10-28 00:30", "2040-10-28 01:30"},
      {"South", "2040-10-07 02:15", "2040-10-06 15:30", "2040-10-06 15:30"},
      {"South", "2040-04-01 01:45", "2040-03-31 14:45", "2040-03-31 15:15"},
      {"Negative", "2040-03-25 01:30", "2040-03-25 01:00", "2040-03-25 01:00"},
      {"Negative", "2040-10-28 01:30", "2040-10-28 00:30", "2040-10-28 01:30"},
      {"Eve", "2040-03-24 23:30", "2040-03-25 01:00", "2040-03-25 01:00"},
  }));
  CAPTURE(form, name, wall);
  const Zone zone = compiled_zone(form, name);
  const LocalTime local(at(wall).time_since_epoch());
  CHECK(zone.to_utc(local) == at(first));
  CHECK(zone.to_utc(local, true) == at(second));
}

TEST_CASE("a zone is named by its IANA name, and never by a path") {
  for (const char* name : {"America/Argentina/Buenos_Aires", "America/Port-au-Prince", "Etc/GMT+5", "UTC"}) {
    CHECK(Zone::named(name).value().name() == name);
  }
  for (const char* name : {"", "Europe", "Europe/Paris/", "/usr/share/zoneinfo/Europe/Paris", "Asia/../Europe/Paris",
                           "localtime", "posixrules", "leapseconds", "Fixed/UTC+01:00:00"}) {
    CAPTURE(name);
    CHECK_FALSE(Zone::named(name));
  }
}

}  // namespace
}  // namespace zerk::test
