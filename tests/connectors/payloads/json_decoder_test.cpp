#include <rapidcheck.h>

#include <regex>

#include "connectors/payloads/common/tag_rules.hpp"
#include "decoding.hpp"

namespace zerk::test {
namespace {

Decoding custom(const std::string& keys) { return decoding_of("format = 'json'\ntopic = '#'\n" + keys); }

}  // namespace

TEST_CASE("a layout's paths, time unit and qualities come from the settings") {
  auto json = custom(R"(records = "body.data"
    tag = '{topic:2}:{meta.a\.b}'
    value = "sample.1"
    time = "sample.0"
    time_unit = "us"
    quality = "state"
    good = ["OK", "10..19"])");
  CHECK(json.feed("gw/mill/data", R"({"meta":{"a.b":"T"},"body":{"data":[{"sample":[1760000004000000,1],"state":"ok"},
      {"sample":[null,2],"state":"15"},{"sample":[null,3],"state":20},{"sample":[1760000004,4]}]}})") ==
        Lines{"mill:T = 1 @ 4", "mill:T = 2 @ 60", "mill:T = none @ 60", "bad_time"});
  CHECK(json.complaint == "gw/mill/data: record 4: mill:T: 1760000004 is not a Unix time in us, the time_unit");
  CHECK(json.feed("gw", R"({"sample":[null,1]})") == Lines{"malformed"});
  CHECK(json.complaint == "gw: the topic has no level 2");
}

TEST_CASE("keys that name or time a flat record are not its fields") {
  CHECK(custom("fields = '.'\ntag = '{field}@{device}'\ntime = 'at'\nheaders = 'rssi'\nignore = 'raw*'")
            .feed("t", R"({"device":7,"at":1760000004,"rssi":-80,"raw_t":9,"t":1})") == Lines{"t@7 = 1 @ 4"});
}

TEST_CASE("a tag's own scaling comes before a pattern's, and a long pattern before a short one") {
  auto json = custom(R"(fields = "."
    tag = "{field}"
    [source.tags]
    "*" = { scale = 2 }
    "*.Temp" = { unit = "degF" }
    "A.Temp" = { scale = 0.1, offset = 12, unit = "degF" }
    Hz = { unit = "Hz" }
    Vib = { unit = "in/s" })");
  CHECK(json.feed("t", R"({"A.Temp":2000,"B.Temp":32,"Hz":25,"Vib":0.5,"x":4,"y":null,"z":1e308})") ==
        Lines{"A.Temp = 100 @ 60", "B.Temp = 0 @ 60", "Hz = 1500 @ 60", "Vib = 12.7 @ 60", "x = 8 @ 60",
              "y = none @ 60", "z = none @ 60"});
}

TEST_CASE("a tag pattern matches what the same regular expression does") {
  CHECK(rc::check([] {
    const auto text_of = [](const std::string& letters) {
      return *rc::gen::resize(6, rc::gen::container<std::string>(rc::gen::elementOf(letters)));
    };
    const auto pattern = text_of("ab*");
    const auto tag = text_of("ab");
    const std::regex same(std::regex_replace(pattern, std::regex(R"(\*)"), ".*"));
    RC_ASSERT(tag_matches(pattern, tag) == std::regex_match(tag, same));
  }));
}

TEST_CASE("a bad record is named and the rest are taken") {
  auto kepware = decoding_of("format = 'kepware'");
  kepware.unwanted = {"Recipe"};
  CHECK(kepware.feed("t", R"({"values":[7,{"v":1},{"id":"A"},{"id":"A","v":1,"t":5},{"id":"Recipe","v":"rye"},
      {"id":"A","v":NaN},{"id":"A","v":2},{"id":"A","v":"hot"}]})") ==
        Lines{"malformed", "malformed", "malformed", "bad_time", "A = none @ 60", "A = 2 @ 60", "impossible_value"});
  CHECK(kepware.complaint == R"(t: record 8: A: "hot" is not a number)");
  CHECK(kepware.feed("t", R"({"other":1})") == Lines{"malformed"});
  CHECK(kepware.complaint == "t: there is no values or v");
  for (const auto* payload : {"", "71.5", "hello", "{"}) CHECK(kepware.feed("t", payload) == Lines{"malformed"});
  CHECK(kepware.feed("t", R"({"v":1,"id":")" + std::string(2000, 'x') + R"("})") == Lines{"too_large"});
}

TEST_CASE("a retained value counts only with a time of its own") {
  auto value = decoding_of("format = 'value'\ntopic = '#'");
  CHECK(value.feed("t", "71.5", true) == Lines{"stale_retained"});
  CHECK(value.feed("t", R"({"value":1})", true) == Lines{"stale_retained"});
  CHECK(value.feed("t", R"({"value":1,"ts":1760000004})", true) == Lines{"t = 1 @ 4"});
}

}  // namespace zerk::test
