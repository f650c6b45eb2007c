// node_opcua/ holds messages that node-opcua-pubsub-server 0.19.2 published through Mosquitto, for a server with four
// variables: a live temp, and speed, run and lost, which last changed 60 days before.
#include "decoding.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/times.hpp"

namespace zerk::test {
namespace {

Decoding opcua_source(const std::string& more = "") { return decoding_of("format = 'opcua'\n" + more); }

/// What the second of a capture's two messages gives, with times in seconds from that of its arrival.
Lines second_of(const std::string& capture, std::string_view arrival) {
  auto opcua = opcua_source();
  opcua.origin = opcua.now = at(arrival);
  const std::string text = read_file(fmt::format("{}/node_opcua/{}.jsonl", ZERK_TEST_FOLDER, capture));
  const auto messages = split(text, '\n');
  opcua.feed("opcua/json/data/plc/pump1", messages.at(0));
  return opcua.feed("opcua/json/data/plc/pump1", messages.at(1));
}

}  // namespace

TEST_CASE("node-opcua's steady values hold from the time of their message") {
  CHECK(second_of("data_values", "2026-12-29T17:48:40Z") ==
        Lines{"1/temp = 70.0201 @ -0.757", "1/speed = 2000 @ -5184001.561, still @ -0.404",
              "1/run = 1 @ -5184001.561, still @ -0.404", "1/lost = none @ -5184001.561, still @ -0.404"});
  CHECK(second_of("variants", "2026-12-29T17:48:45Z") ==
        Lines{"1/temp = 70.9283 @ -0.031", "1/speed = 2000 @ -0.031", "1/run = 1 @ -0.031", "1/lost = none @ -0.031"});
  CHECK(second_of("no_message_time", "2026-12-29T17:48:50Z") ==
        Lines{"1/temp = 70.2962 @ -0.11", "1/speed = 2000 @ -5184000.711, still @ 0",
              "1/run = 1 @ -5184000.711, still @ 0", "1/lost = none @ -5184000.711, still @ 0"});
}

TEST_CASE("a status code in the place of a value is bad quality") {
  const std::string field = GENERATE(R"({"Type":19,"Body":2150694912})", R"({"UaType":19,"Value":{"Code":2150694912}})",
                                     R"({"Code":2150694912,"Symbol":"BadNoCommunication"})", R"({"Code":2150694912})",
                                     R"({"Value":{"Type":19,"Body":{"Code":2150694912}}})",
                                     R"({"UaType":19,"Value":2150694912})", R"({"Type":19,"Body":0})");
  CHECK(opcua_source().feed("t", R"({"Payload":{"run":)" + field + "}}") == Lines{"run = none @ 60"});
}

TEST_CASE("a machine's own structure is not taken for a status code") {
  CHECK(opcua_source().feed("t", R"({"Payload":{"a":{"Code":7},"b":{"Type":19,"Rpm":900}}})") ==
        Lines{"a/Code = 7 @ 60", "b/Type = 19 @ 60", "b/Rpm = 900 @ 60"});
}

TEST_CASE("writers with no id are told apart by name, and then by topic") {
  auto opcua = opcua_source("tags = { temp = { unit = 'degF' } }");
  const auto from = [](const std::string& name) {
    return R"({"Messages":[{"DataSetWriterName":")" + name + R"(","Payload":{"temp":212}}]})";
  };
  CHECK(opcua.feed("t", from("P1")) == Lines{"P1/temp = 100 @ 60"});
  CHECK(opcua.feed("t", from("P2")) == Lines{"P2/temp = 100 @ 60"});
  CHECK(opcua.feed("plc/a", R"({"rpm":1})") == Lines{"rpm = 1 @ 60"});
  CHECK(opcua.feed("plc/b", R"({"rpm":2})") == Lines{"plc/b/rpm = 2 @ 60"});
  CHECK(opcua.feed("plc/a", R"({"rpm":1})") == Lines{"plc/a/rpm = 1 @ 60"});
  CHECK(opcua_source("tag = '{field}'").feed("t", from("P1")) == Lines{"temp = 212 @ 60"});
}

TEST_CASE("a register that names the bare tag keeps working, and is warned once when two writers feed it") {
  auto opcua = opcua_source();
  opcua.in_register = {"temp", "P2/temp"};
  CHECK(opcua.feed("t", R"({"DataSetWriterName":"P1","Payload":{"temp":1}})") == Lines{"temp = 1 @ 60"});
  constexpr auto second = R"({"DataSetWriterName":"P2","Payload":{"temp":2}})";
  CHECK(opcua.feed("t", second) == Lines{"warning", "temp = 2 @ 60", "P2/temp = 2 @ 60"});
  CHECK_THAT(opcua.complaint, says(R"(write "P1/temp" or "P2/temp")"));
  CHECK(opcua.feed("t", second) == Lines{"temp = 2 @ 60", "P2/temp = 2 @ 60"});
}

TEST_CASE("two writers of one name on two topics are warned of") {
  auto opcua = opcua_source();
  opcua.in_register = {"W/run"};
  constexpr auto message = R"({"DataSetWriterName":"W","Payload":{"run":1}})";
  CHECK(opcua.feed("a", message) == Lines{"W/run = 1 @ 60"});
  CHECK(opcua.feed("b", message) == Lines{"warning", "W/run = 1 @ 60"});
}

}  // namespace zerk::test
