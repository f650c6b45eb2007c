#include "edge_node.hpp"

namespace zerk::test {
namespace {

constexpr auto asked = "send spBv1.0/G/NCMD/N";

Metric bd_seq(std::uint64_t number) { return {.name = "bdSeq", .type = 8, .value = number}; }
Metric temp(double value) { return {.name = "T", .alias = 1, .type = 10, .value = value}; }
Metric by_alias(double value) { return {.alias = 1, .value = value}; }

/// A host that hears the node G/N and its device D, on one clock.
struct Plant : Decoding {
  explicit Plant(const std::string& keys = "") : Decoding(decoding_of("format = 'sparkplug'\n" + keys)) { at(0); }

  Plant& at(int seconds) {
    clock_s = seconds;
    now = origin_time + std::chrono::seconds(seconds);
    return *this;
  }

  Lines hear(const std::string& type, const std::vector<Metric>& metrics = {}) {
    const auto number = type == "NDEATH" ? std::nullopt : std::optional(seq++ % 256);
    return feed("spBv1.0/G/" + type + (type[0] == 'D' ? "/N/D" : "/N"), sparkplug_payload(number, clock_s, metrics));
  }

  void begin() {
    REQUIRE(hear("NBIRTH", {bd_seq(3), {.name = "Node Control/Rebirth", .type = 11, .value = false}}).empty());
    REQUIRE(hear("DBIRTH", {temp(70)}).size() == 1);
  }

  Lines tick() {
    decoder->tick(now, *this);
    return drain();
  }

  Lines lose_connection() {
    decoder->connection_lost(now, *this);
    return drain();
  }

  int seq = 0;
  int clock_s = 0;
};

}  // namespace

TEST_CASE("Sparkplug data goes by the birth's aliases, with a seq that starts anywhere and wraps") {
  Plant plant("tags = { '*/T' = { scale = 0.5 } }");
  plant.seq = 250;
  plant.begin();
  for (int i = 1; i < 10; ++i) {
    CHECK(plant.at(i).hear("DDATA", {by_alias(2 * i)}) == Lines{fmt::format("G/N/D/T = {0} @ {0}", i)});
  }
}

TEST_CASE("a Sparkplug value is read at its declared width and sign") {
  const auto [type, value, expected] = GENERATE(table<std::uint32_t, decltype(Metric::value), std::string>({
      {1, 244U, "-12"},
      {2, 65524U, "-12"},
      {2, 4294967284U, "-12"},
      {3, 4294967284U, "-12"},
      {4, std::uint64_t{0} - 12, "-12"},
      {5, 244U, "244"},
      {6, 65524U, "65524"},
      {7, 4294967284U, "4294967284"},
      {7, std::uint64_t{4294967284}, "4294967284"},
      {8, std::uint64_t{1} << 63, "9223372036854775808"},
      {9, 1.5F, "1.5"},
      {10, std::numeric_limits<double>::quiet_NaN(), "none"},
      {11, true, "1"},
      {12, std::string("71.5"), "71.5"},
  }));
  Plant plant;
  plant.hear("NBIRTH", {{.name = "X", .alias = 0, .type = type, .null = true}});
  CHECK(plant.at(1).hear("NDATA", {{.alias = 0, .value = value}}) == Lines{"G/N/X = " + expected + " @ 1"});
}

TEST_CASE("a null or bad-quality metric has no value, and text is refused only where it is wanted") {
  Plant plant;
  plant.begin();
  CHECK(plant.hear("DDATA", {{.alias = 1, .value = 1.0, .quality = 192},
                             {.alias = 1, .value = 0.0, .quality = 500},
                             {.alias = 1, .value = 0.0, .null = true}}) ==
        Lines{"G/N/D/T = 1 @ 0", "G/N/D/T = none @ 0", "G/N/D/T = none @ 0"});
  CHECK(plant.hear("DDATA", {{.alias = 1, .value = std::string("hot")}}) == Lines{"impossible_value"});
  CHECK(plant.hear("DDATA", {{.alias = 1, .value = 1.0, .at_s = -1'759'999'000}}) == Lines{"bad_time"});
  plant.unwanted = {"G/N/D/T"};
  CHECK(plant.hear("DDATA", {{.alias = 1, .value = std::string("hot")}}).empty());
}

TEST_CASE("a template instance's members are tags, and a definition's are not") {
  Plant plant;
  const std::vector<Metric> members{{.name = "DE", .type = 19, .members = {{.name = "T", .type = 2, .value = 5U}}}};
  CHECK(plant.hear("NBIRTH", {{.name = "Motor", .type = 19, .members = members, .definition = true},
                              {.name = "M1", .alias = 9, .type = 19, .members = members}}) ==
        Lines{"G/N/M1/DE/T = 5 @ 0"});
  const Metric change{.name = "DE", .members = {{.name = "T", .value = 65535U}}};
  CHECK(plant.at(9).hear("NDATA", {{.alias = 9, .at_s = 8, .members = {change}}}) == Lines{"G/N/M1/DE/T = -1 @ 8"});
}

TEST_CASE("a value holds while its node lives, and history does not replace it") {
  Plant plant;
  plant.begin();
  CHECK(plant.hear("DDATA", {{.alias = 1, .value = 5.0, .at_s = -900, .historical = true}}) ==
        Lines{"G/N/D/T = 5 @ -900"});
  CHECK(plant.at(1000).tick().empty());
  CHECK(plant.at(2000).tick() == Lines{"G/N/D/T = 70 @ 2000 again"});
  CHECK(plant.at(4000).hear("NDATA") == Lines{"G/N/D/T = 70 @ 4000 again"});
  CHECK(plant.hear("DDATA", {{.alias = 1, .value = 80.0, .at_s = 3999}}) == Lines{"G/N/D/T = 80 @ 4000.001"});
}

TEST_CASE("a value that is sent again under the time of its last change holds from its message") {
  Plant plant;
  plant.begin();
  const Metric steady{.alias = 1, .value = 80.0, .at_s = 10};
  CHECK(plant.at(11).hear("DDATA", {steady}) == Lines{"G/N/D/T = 80 @ 10"});
  --plant.seq;
  CHECK(plant.hear("DDATA", {steady}) == Lines{"G/N/D/T = 80 @ 10"});
  for (const int seconds : {300, 600})
    CHECK(plant.at(seconds).hear("DDATA", {steady}) == Lines{fmt::format("G/N/D/T = 80 @ {}", seconds)});
}

TEST_CASE("a source's metrics are limited, and a death makes room") {
  Plant plant;
  // Templates make a million metrics from a small message.
  std::vector<Metric> members(999);
  for (std::size_t i = 0; i < members.size(); ++i) members[i] = {.name = std::to_string(i), .type = 11, .value = true};
  std::string birth;
  for (int i = 0; i < 1000; ++i)
    birth += sparkplug_payload({}, 0, {{.name = std::to_string(i), .type = 19, .members = members}});
  struct Silent : DecoderSink {
    void take(const Reading&) override {}
    void reject(Rejection, std::string_view detail) override { FAIL(std::string(detail)); }
    void remember(std::string_view, std::string_view) override {}
    void send(std::string_view, std::string_view) override {}
  } silent;
  plant.decoder->decode({"spBv1.0/G/NBIRTH/Big", birth, plant.now}, silent);
  CHECK(plant.hear("NBIRTH", {temp(1)}) == Lines{"too_large"});
  plant.decoder->decode({"spBv1.0/G/NDEATH/Big", "", plant.now}, silent);
  CHECK(plant.hear("NBIRTH", {temp(1)}) == Lines{"G/N/T = 1 @ 0"});
}

TEST_CASE("a node that never answers is forgotten after a day") {
  Plant plant;
  plant.begin();
  plant.lose_connection();
  CHECK(plant.at(1).feed("spBv1.0/STATE/zerk", "") == Lines{asked});
  CHECK(plant.memory.contains("G/N"));
  plant.at(90'000).tick();
  CHECK(plant.memory.empty());
}

TEST_CASE("a death ends the values, unless it is that of an earlier session") {
  Plant plant;
  plant.begin();
  CHECK(plant.at(5).hear("NDEATH", {bd_seq(2)}).empty());
  CHECK(plant.at(6).hear(GENERATE("NDEATH", "DDEATH"), {bd_seq(3)}) == Lines{"G/N/D/T = none @ 6"});
  CHECK(!plant.memory.contains("G/N/D"));
  CHECK(plant.at(9000).tick().empty());
  plant.hear("NBIRTH");
  CHECK(plant.hear("DBIRTH", {{.name = "T", .value = 70.0, .at_s = 0}}) == Lines{"G/N/D/T = 70 @ 9000"});
}

TEST_CASE("a new birth replaces the aliases and ends the metrics that it leaves out") {
  Plant plant;
  plant.begin();
  CHECK(plant.at(5).hear("DBIRTH", {{.name = "V", .alias = 1, .value = 2.0}}) ==
        Lines{"G/N/D/V = 2 @ 5", "G/N/D/T = none @ 5"});
  CHECK(plant.hear("DDATA", {by_alias(3)}) == Lines{"G/N/D/V = 3 @ 5"});
  plant.hear("NBIRTH");
  CHECK(plant.hear("DDATA", {by_alias(3)}) == Lines{"out_of_sequence", asked});
}

TEST_CASE("an alias that a birth gives twice feeds neither metric") {
  Plant plant;
  plant.hear("NBIRTH", {temp(1), {.name = "V", .alias = 1, .value = 2.0}});
  CHECK(plant.hear("NDATA", {by_alias(3)}) == Lines{"out_of_sequence", asked});
}

TEST_CASE("a gap asks for a rebirth, at most once in the interval, and stops the renewals") {
  Plant plant;
  plant.begin();
  ++plant.seq;
  CHECK(plant.at(1).hear("NDATA") == Lines{"out_of_sequence", asked});
  CHECK_THAT(plant.complaint, says("seq 3 follows 1"));
  CHECK_THAT(plant.sent, says("Node Control/Rebirth"));
  ++plant.seq;
  CHECK(plant.at(2).hear("NDATA") == Lines{"out_of_sequence"});
  CHECK(plant.at(30).tick().empty());
  CHECK(plant.at(31).tick() == Lines{asked});
  CHECK(plant.at(3000).tick().empty());
}

TEST_CASE("before a birth only what describes itself is read") {
  const std::vector<Metric> data{temp(1), by_alias(2), {.name = "I", .value = 65535U}};
  Lines expected{"G/N/D/T = 1 @ 0", "out_of_sequence", "out_of_sequence"};
  CHECK(Plant("rebirth = false").hear("DDATA", data) == expected);
  expected.emplace_back(asked);
  CHECK(Plant().hear("DDATA", data) == expected);
}

TEST_CASE("after a restart the stored births decode what is replayed, and each node is asked again") {
  Plant before;
  before.begin();
  Plant after;
  after.recall_from(before);
  after.seq = 77;
  CHECK(after.at(1).hear("DDATA", {by_alias(71)}) == Lines{"G/N/D/T = 71 @ 1"});
  CHECK(after.hear("NDEATH", {bd_seq(2)}).empty());
  CHECK(after.at(2).lose_connection() == Lines{"G/N/D/T = none @ 2"});
  CHECK(after.at(100).tick().empty());

  Plant later;
  const bool crashed = GENERATE(true, false);
  later.recall_from(crashed ? before : after);
  CHECK(later.lose_connection() == (crashed ? Lines{"G/N/D/T = none @ 0"} : Lines{}));
  CHECK(later.feed("spBv1.0/STATE/zerk", R"({"online":true})") == Lines{asked});
  CHECK(later.hear("DDATA", {by_alias(71)}) == Lines{"out_of_sequence"});
}

TEST_CASE("what is not a live Sparkplug message gives no reading") {
  Plant plant;
  plant.begin();
  const auto payload = sparkplug_payload(2, 0, {temp(1)});
  CHECK(plant.feed("spBv1.0/G/DCMD/N/D", payload).empty());
  CHECK(plant.feed("spBv1.0/G/DBIRTH/N/D", payload, true) == Lines{"stale_retained"});
  for (const auto* topic : {"spBv1.0/G/DDATA/N", "spBv1.0/G/NDATA/N/D", "spBv1.0/G/XDATA/N", "spBv1.0//NDATA/N", "a"}) {
    CHECK(plant.feed(topic, payload) == Lines{"unknown_topic"});
  }
  CHECK(plant.feed("spBv1.0/G/DDATA/N/D", payload.substr(0, payload.size() - 4)) == Lines{"malformed"});
  Metric deep = temp(1);
  for (int i = 0; i < 20; ++i) deep = {.name = "M", .members = {deep}};
  CHECK(plant.at(1).hear("DBIRTH", {deep}) == Lines{"malformed", "G/N/D/T = none @ 1"});
}

TEST_CASE("a Sparkplug host has a clean session, and a STATE whose will has the same timestamp") {
  const auto session = own_session(source_from("format = 'sparkplug'\ntopic = 'spBv1.0/G/#'"), "zerk-a").value();
  CHECK(session.client_id == "zerk-a-sparkplug");
  CHECK(!session.persistent);
  CHECK(session.filters == Lines{"spBv1.0/STATE/+", "spBv1.0/G/#"});
  const auto presence = session.presence();
  const auto birth = presence.birth.value_or(Publication{});
  const auto will = presence.will.value_or(Publication{});
  CHECK(birth.topic == "spBv1.0/STATE/zerk-a");
  CHECK(birth.payload == R"({"online":true)" + will.payload.substr(will.payload.find(',')));
  CHECK(session.denies_presence(will.topic, will.payload));
  CHECK(!session.denies_presence(birth.topic, birth.payload));
  CHECK(!session.denies_presence("spBv1.0/STATE/scada", will.payload));
}

}  // namespace zerk::test
