#include "decoding.hpp"

namespace zerk::test {
namespace {

Decoding preset(const std::string& format) { return decoding_of("format = '" + format + "'"); }

constexpr auto databus_data = "ie/d/j/simatic/v1/s7c1/dp/r/PLC1/default";
constexpr auto databus_metadata = "ie/m/j/simatic/v1/s7c1/dp";

}  // namespace

TEST_CASE("each preset subscribes to its product's usual topic") {
  const auto [format, topic] = GENERATE(table<std::string, std::string>({
      {"kepware", "iotgateway"},
      {"opcua", "opcua/json/data/plc/group"},
      {"siemens_databus", databus_data},
      {"siemens_databus", databus_metadata},
      {"telegraf", "telegraf/edge/opcua"},
      {"neuron", "/neuron/mqtt/upload"},
      {"umh", "umh/v1/acme/mill/_historian"},
      {"things_stack", "v3/pumps@ttn/devices/p3/up"},
      {"chirpstack", "application/7/device/0011/event/up"},
      {"sparkplug", "spBv1.0/Mill/DDATA/Edge/P3"},
  }));
  const auto filters = source_filters(source_from("format = '" + format + "'"));
  CHECK(std::ranges::count_if(filters, [&, &heard = topic](auto& filter) { return filter_matches(filter, heard); }) ==
        1);
}

TEST_CASE("Kepware") {
  auto kepware = preset("kepware");
  CHECK(kepware.feed("iotgateway", R"({"timestamp":1760000010000,"values":[
      {"id":"L1.Temp","v":71.5,"q":true,"t":1760000004210},{"id":"L1.Temp","v":0,"q":false,"t":1760000005000},
      {"id":"L1.Run","v":true,"q":192},{"id":"L1.New","v":"","q":false,"t":0},{"id":"L1.Vib","v":[1,2],"q":true}]})") ==
        Lines{"L1.Temp = 71.5 @ 4.21", "L1.Temp = none @ 5", "L1.Run = 1 @ 10", "L1.New = none @ 60",
              "L1.Vib/0 = 1 @ 10", "L1.Vib/1 = 2 @ 10"});
  CHECK(kepware.hold == std::chrono::hours(1));
  CHECK(kepware.feed("iotgateway", R"({"timestamp":1760000010000,"values":[]})").empty());
  CHECK(!own_session(source_from("format = 'kepware'"), "zerk"));
}

TEST_CASE("OPC UA PubSub") {
  auto opcua = preset("opcua");
  CHECK(opcua.feed("t", R"({"MessageType":"ua-data","Messages":[{"Timestamp":"2025-10-09T08:53:25Z","Payload":{
      "Temp":{"Value":71.5,"SourceTimestamp":"2025-10-09T08:53:24.21Z"},"Bare":3,"Hours":{"Value":{"Type":8,"Body":"12"}},
      "Zero":{"Value":1,"Status":0},"Clamped":{"Value":2,"Status":{"Code":3145728}},"Nan":{"Value":"NaN"},
      "Doubt":{"Value":5,"Status":1073741824},"Lost":{"StatusCode":{"Code":2147483648,"Symbol":"Bad"}},
      "Pump":{"Status":7,"Rpm":900}}}]})") ==
        Lines{"Temp = 71.5 @ 4.21", "Bare = 3 @ 5", "Hours = 12 @ 5", "Zero = 1 @ 5", "Clamped = 2 @ 5",
              "Nan = none @ 5", "Doubt = none @ 5", "Lost = none @ 5", "Pump/Status = 7 @ 5", "Pump/Rpm = 900 @ 5"});
  CHECK(opcua.feed("t", R"({"Messages":{"DataSetWriterId":7,"Payload":{"Temp":1}}})") == Lines{"7/Temp = 1 @ 60"});
  CHECK(opcua.feed("t", R"([{"Status":2147483648,"Payload":{"Temp":1}}])") == Lines{"Temp = none @ 60"});
  CHECK(opcua.feed("t", R"({"Temp":{"UaType":11,"Value":2}})") == Lines{"Temp = 2 @ 60"});
  CHECK(opcua
            .feed("t", R"({"Messages":[{"MessageType":"ua-keepalive","SequenceNumber":4,"DataSetWriterId":7,
                            "Timestamp":"2025-10-09T08:53:25Z"}]})")
            .empty());
}

TEST_CASE("Siemens Databus") {
  const auto metadata = [](const std::string& id) {
    return R"({"connections":[{"name":"PLC1","dataPoints":[{"dataPointDefinitions":[{"name":"Temp","id":")" + id +
           R"("}]}]}]})";
  };
  const auto data = [](int quality) {
    return fmt::format(R"({{"vals":[{{"id":"101","val":71.5,"ts":"2025-10-09T08:53:24.2100000Z","qc":{}}}]}})",
                       quality);
  };
  auto databus = preset("siemens_databus");
  CHECK(databus.feed(databus_data, data(3)) == Lines{"out_of_sequence"});
  CHECK(databus.feed(databus_metadata, metadata("101"), true).empty());
  CHECK(databus.feed(databus_data, data(3)) == Lines{"Temp = 71.5 @ 4.21"});
  for (const int quality : {0, 1}) CHECK(databus.feed(databus_data, data(quality)) == Lines{"Temp = none @ 4.21"});
  CHECK(
      databus.feed(databus_data, R"({"records":[{"ts":"2025-10-09T08:53:21Z","vals":[{"id":101,"val":1,"qc":3}]}]})") ==
      Lines{"Temp = 1 @ 1"});

  auto restarted = preset("siemens_databus");
  restarted.recall_from(databus);
  CHECK(restarted.feed(databus_data, data(3)) == Lines{"Temp = 71.5 @ 4.21"});

  databus.feed(databus_metadata, GENERATE_REF(metadata("102"), std::string("{}"), std::string()));
  CHECK(databus.feed(databus_data, data(3)) == Lines{"out_of_sequence"});
}

TEST_CASE("two Databus connections may use one id and one name") {
  auto databus = preset("siemens_databus");
  databus.feed(databus_metadata, R"({"connections":[
    {"name":"A","dataPoints":[{"topic":"a","dataPointDefinitions":[{"name":"Temp","id":"1"},{"name":"Rpm","id":"2"}]}]},
    {"name":"B","dataPoints":[{"topic":"b","dataPointDefinitions":[{"name":"Temp","id":"2"}]}]}]})");
  constexpr auto data = R"({"vals":[{"id":"1","val":1},{"id":"2","val":2}]})";
  CHECK(databus.feed("a", data) == Lines{"A/Temp = 1 @ 60", "Rpm = 2 @ 60"});
  CHECK(databus.feed("b", data) == Lines{"out_of_sequence", "B/Temp = 2 @ 60"});
}

TEST_CASE("Telegraf") {
  auto telegraf = preset("telegraf");
  CHECK(telegraf.feed("t", R"({"name":"opcua","tags":{"id":"P3"},"fields":{"temp":71.5},"timestamp":1760000004})") ==
        Lines{"opcua/P3/temp = 71.5 @ 4"});
  CHECK(telegraf.feed("t", R"j({"metrics":[{"name":"m","tags":{},"fields":{"a":1,"Quality":"OK (0x0)"}},
      {"name":"m","tags":{"host":"h","id":"P3"},"fields":{"a":1,"Quality":"Bad"},"timestamp":1760000004}]})j") ==
        Lines{"m/a = 1 @ 60", "m/h/P3/a = none @ 4"});
}

TEST_CASE("every Good code of Telegraf's is good") {
  const auto [quality, value] = GENERATE(table<std::string, std::string>({
      {"The operation succeeded. StatusGood (0x0)", "1"},
      {"The value has been overridden. StatusGoodLocalOverride (0x960000)", "1"},
      {"GoodClamped (0x300000)", "1"},
      {"Fewer than the required number of Good sources. StatusUncertainSubNormal (0x40950000)", "none"},
      {"No communication. StatusBadNoCommunication (0x80310000)", "none"},
  }));
  CHECK(preset("telegraf").feed("t", R"({"name":"m","fields":{"a":1,"Quality":")" + quality + R"("}})") ==
        Lines{"m/a = " + value + " @ 60"});
}

TEST_CASE("Neuron") {
  const std::string values = GENERATE(R"("values":{"temp":71.5},"errors":{"vib":2014}})",
                                      R"("tags":[{"name":"temp","value":71.5},{"name":"vib","error":2014}]})");
  CHECK(preset("neuron").feed("t", R"({"timestamp":1760000004210,"node":"m1","group":"p3",)" + values) ==
        Lines{"m1/p3/temp = 71.5 @ 4.21", "m1/p3/vib = none @ 4.21"});
}

TEST_CASE("United Manufacturing Hub") {
  CHECK(preset("umh").feed("umh/v1/p3", R"({"timestamp_ms":1760000004210,"temp":71.5,"vibration":{"x":2.1}})") ==
        Lines{"umh/v1/p3/temp = 71.5 @ 4.21", "umh/v1/p3/vibration/x = 2.1 @ 4.21"});
}

TEST_CASE("LoRaWAN network servers, whose values hold longer") {
  auto things = preset("things_stack");
  CHECK(things.feed("t", R"({"end_device_ids":{"device_id":"p3"},"received_at":"2025-10-09T08:53:24.210345678Z",
      "uplink_message":{"f_cnt":4,"decoded_payload":{"temperature":71.5}}})") == Lines{"p3/temperature = 71.5 @ 4.21"});
  CHECK(things.hold == std::chrono::hours(6));
  CHECK(things.feed("t", R"({"end_device_ids":{"device_id":"p3"},"uplink_message":{}})") == Lines{"malformed"});
  CHECK(things.complaint == "t: there is no uplink_message.decoded_payload");
  CHECK(preset("chirpstack").feed("t", R"({"time":"2025-10-09T08:53:24.21+00:00","deviceInfo":{"deviceName":"p3"},
      "object":{"temperature":71.5}})") == Lines{"p3/temperature = 71.5 @ 4.21"});
}

TEST_CASE("one value for each topic") {
  const auto [payload, line] = GENERATE(table<std::string, std::string>({
      {"71.5", "p/t = 71.5 @ 60"},
      {" +071.5\n", "p/t = 71.5 @ 60"},
      {R"("71.5")", "p/t = 71.5 @ 60"},
      {"true", "p/t = 1 @ 60"},
      {"OFF", "p/t = 0 @ 60"},
      {"nan", "p/t = none @ 60"},
      {"", "p/t = none @ 60"},
      {R"({"value":71.5,"timestamp_ms":1760000004210})", "p/t = 71.5 @ 4.21"},
      {"71,5", "impossible_value"},
      {R"({"val":1})", "malformed"},
      {"[1]", "malformed"},
  }));
  CHECK(decoding_of("format = 'value'\ntopic = 'p/#'").feed("p/t", payload) == Lines{line});
}

}  // namespace zerk::test
