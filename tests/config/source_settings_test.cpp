#include "config/source_settings.hpp"

#include "tests/support/catch.hpp"

namespace zerk::test {

TEST_CASE("a source starts from its preset, and gets a name of its own") {
  const auto top = Section::parse(R"([[extra_broker]]
    name = "lorawan"
    [[source]]
    format = "kepware"
    [[source]]
    format = "kepware"
    topic = ["a", "b/#"]
    value = "reading.now"
    hold = "5min"
    [[source]]
    format = "chirpstack"
    broker = "lorawan"
    [[source]]
    format = "sparkplug"
    topic = ["spBv1.0/A/#", "spBv1.0/B/+/N/#"]
    rebirth = false)",
                                  ".");
  const auto sources = read_sources(top, std::chrono::hours(2));
  CHECK(top.faults().empty());
  REQUIRE(sources.size() == 4);
  CHECK(sources[0].topics == std::vector<std::string>{"iotgateway"});
  CHECK(sources[0].hold == std::chrono::hours(2));
  CHECK(sources[1].name == "kepware-2");
  CHECK(sources[1].hold == std::chrono::minutes(5));
  CHECK(sources[1].json.value.at(0).steps == std::vector<std::string>{"reading", "now"});
  CHECK(sources[1].json.quality.at(0).typed == "q");
  CHECK(sources[2].hold == std::chrono::hours(6));
  CHECK(sources[2].broker == "lorawan");
  CHECK(!sources[3].sparkplug.rebirth);
}

TEST_CASE("a wrong source setting is named once") {
  const auto [format, keys, words] = GENERATE(table<std::string, std::string, std::string>({
      {"kepwear", "", "did you mean kepware?"},
      {"value", "", "topic"},
      {"kepware", "topic = 'a/#/b'", "not a topic filter"},
      {"kepware", "topic = 'a+'", "not a topic filter"},
      {"kepware", "topic = '$share/g/a'", "shared subscription"},
      {"kepware", "broker = 'other'", "not one of main"},
      {"kepware", "host_id = 'zerk'", "host_id"},
      {"kepware", "tag = 'id'", "one name"},
      {"kepware", "tag = '{id'", "with no }"},
      {"kepware", "tag = '{topic:0}'", "count from 1"},
      {"kepware", "time = '$.t'", "not a path"},
      {"kepware", "time_unit = 'days'", "time_unit"},
      {"kepware", "tags = { A = { unit = 'degf' } }", "did you mean degF?"},
      {"kepware", "tags = { A = { scale = 0 } }", "cannot be 0"},
      {"kepware", "[[source]]\nformat = 'umh'\nname = 'kepware'", "already the name"},
      {"umh", "tag = '{topic}'", "needs {field}"},
      {"umh", "tag = '{field}{field}'", "twice"},
      {"umh", "quality = 'q'", "needed with quality"},
      {"json", "topic = 'a'\nvalue = 'v'", "tag"},
      {"json", "topic = 'a'\ntag = '{id}'", "or else fields"},
      {"sparkplug", "host_id = 'a/b'", "short name"},
      {"sparkplug", "topic = 'spBv1.0/G/DDATA/#'", "all of a node's messages"},
      {"sparkplug", "topic = 'spBv1.0/G/+/N/D'", "all of a node's messages"},
  }));
  const auto top = Section::parse("[[source]]\nformat = '" + format + "'\n" + keys, ".");
  read_sources(top, std::chrono::hours(1));
  INFO(keys);
  REQUIRE(top.faults().size() == 1);
  CHECK(top.faults()[0].line > 0);
  CHECK_THAT(top.faults()[0].message, says(words));
}

}  // namespace zerk::test
