#include "decoding.hpp"

namespace zerk::test {
namespace {

Decoding native_decoding() {
  return Decoding(make_native_decoder("plant", Zone::named("Europe/Paris").value(), std::chrono::minutes(5)));
}

constexpr auto pump_topic = "zerk/plant/telemetry/P-1";

}  // namespace

TEST_CASE("native readings belong to the point, asset or store that the topic or the record names") {
  auto native = native_decoding();
  CHECK(native.feed("zerk/plant/telemetry/A%2FB/DE", R"({"speed_rpm":1480,"ts":1760000004,"temp_c":71.2})") ==
        Lines{"point A/B|DE speed_rpm = 1480 @ 4", "point A/B|DE temp_c = 71.2 @ 4"});
  CHECK(native.hold == std::chrono::minutes(5));
  CHECK(native.feed(pump_topic, R"([{"running":true},{"point":"DE","asset":"P-1","hours":"12.5","ts":null}])") ==
        Lines{"asset P-1 running = 1 @ 60", "point P-1|DE hours = 12.5 @ 60"});
  CHECK(
      native.feed("zerk/plant/telemetry", R"([{"asset":1001,"point":"","load_kn":2},{"asset":"B","running":"OFF"}])") ==
      Lines{"asset 1001 load_kn = 2 @ 60", "asset B running = 0 @ 60"});
  CHECK(native.feed("zerk/plant/stores/main", R"({"temp_c":22,"humidity_pct":58})") ==
        Lines{"store main temp_c = 22 @ 60", "store main humidity_pct = 58 @ 60"});
}

TEST_CASE("a native time is read in every usual form") {
  const std::string time =
      GENERATE("1760000004.21", "1760000004210", "1760000004210000", "1760000004210000000", R"("1760000004210")",
               R"("2025-10-09T08:53:24.21Z")", R"("2025-10-09 10:53:24.210")");
  CHECK(native_decoding().feed(pump_topic, R"({"temp_c":1,"ts":)" + time + "}") ==
        Lines{"asset P-1 temp_c = 1 @ 4.21"});
}

TEST_CASE("a native record with a bad time is never taken as of now") {
  const std::string time = GENERATE(R"("ts":0)", R"("ts":86400)", R"("ts":-1)", R"("ts":1e300)", R"("ts":"yesterday")",
                                    R"("ts":true)", R"("ts":[])", R"("timestamp":1760000004)");
  CHECK(native_decoding().feed(pump_topic, R"({"temp_c":1,)" + time + "}") == Lines{"bad_time"});
}

TEST_CASE("a missing native value ends the hold, and is never zero") {
  const std::string value = GENERATE("null", "NaN", "-Infinity", "nan", R"("NaN")", R"("")");
  CHECK(native_decoding().feed(pump_topic, R"({"temp_c":)" + value + R"(,"speed_rpm":-1e2})") ==
        Lines{"asset P-1 temp_c = none @ 60", "asset P-1 speed_rpm = -100 @ 60"});
}

TEST_CASE("mending a NaN leaves text alone") {
  CHECK(native_decoding().feed("zerk/plant/telemetry", R"({"asset":"a\" NaN","temp_c":NaN})") ==
        Lines{"asset a\" NaN temp_c = none @ 60"});
}

TEST_CASE("a byte order mark and a closing NUL are passed over") {
  CHECK(native_decoding().feed(pump_topic, std::string("\xEF\xBB\xBF{\"temp_c\":1}\n") + '\0').at(0) ==
        "asset P-1 temp_c = 1 @ 60");
}

TEST_CASE("a retained native message counts only with a time of its own") {
  CHECK(native_decoding().feed(pump_topic, R"([{"temp_c":1},{"temp_c":2,"ts":1760000004}])", true) ==
        Lines{"stale_retained", "asset P-1 temp_c = 2 @ 4"});
}

TEST_CASE("a bad native value or record is named, and the rest is taken") {
  auto native = native_decoding();
  CHECK(native.feed(pump_topic, R"([7,{},{"asset":"P-2","temp_c":1},{"tempc":1,"humidity_pct":1,"speed_rpm":true,
                                    "load_kn":3,"temp_c":"71,2"}])") ==
        Lines{"malformed", "malformed", "malformed", "unknown_signal", "unknown_signal", "impossible_value",
              "asset P-1 load_kn = 3 @ 60", "impossible_value"});
  CHECK(native.complaint == R"(zerk/plant/telemetry/P-1: record 4: temp_c: "71,2" is not a number)");
  CHECK(native.feed("zerk/plant/stores/main", R"({"speed_rpm":1})") == Lines{"unknown_signal"});
  CHECK_THAT(native.complaint, says("one of temp_c, humidity_pct"));
  CHECK(native.feed("zerk/plant/telemetry", R"({"temp_c":1})") == Lines{"malformed"});
}

TEST_CASE("a native message that cannot be read at all is rejected once") {
  auto native = native_decoding();
  for (const auto& payload : Lines{"", "{", "temp=1", "{\"a\":\"\xFF\"}", std::string(5000, '['), "{} {}"}) {
    CHECK(native.feed(pump_topic, payload) == Lines{"malformed"});
  }
  CHECK(native.feed(pump_topic, std::string((16 << 20) + 1, ' ')) == Lines{"too_large"});
  for (const auto* topic : {"zerk/plant/telemetry/a/b/c", "zerk/plant/stores", "zerk/mill/telemetry/a"}) {
    CHECK(native.feed(topic, R"({"temp_c":1})") == Lines{"unknown_topic"});
  }
}

}  // namespace zerk::test
