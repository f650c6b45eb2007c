#include <sys/resource.h>

#include <random>
#include <set>
#include <thread>

#include "storage/journal/journal.hpp"
#include "tests/support/installation.hpp"

namespace zerk::test {
namespace {

constexpr int fan_count = 20;

/// Ten days of readings. They make the even fans due, and leave the odd ones far from it.
std::vector<std::string> hot_and_cool(Time from, int each) {
  std::vector<std::string> lines;
  for (int i = 0; i < each; ++i) {
    for (int fan = 0; fan < fan_count; ++fan) {
      lines.push_back(temperature(fan, from + 10 * one_day * i / each, (fan % 2 == 0 ? 110 : 60) + (i * 7 + fan) % 9));
    }
  }
  return lines;
}

/// Bit for bit.
void check_same_schedule(json::array found, json::array wanted) {
  REQUIRE(found.size() == wanted.size());
  for (auto* rows : {&found, &wanted}) std::ranges::sort(*rows, {}, [](auto& row) { return number(row, "point_id"); });
  for (std::size_t row = 0; row < wanted.size(); ++row) {
    CHECK(found[row] == wanted[row]);
  }
}

TEST_CASE("kill -9 at random moments loses no reading, order or event, and doubles none") {
  const Time end = real_now();
  const std::string register_rows = fans(fan_count, end - 85 * one_day);
  const auto lines = hot_and_cool(end - 10 * one_day, 600);
  const Arguments schedule{"schedule", "--at", rfc3339(end)};

  const Mosquitto calm_broker;
  Installation calm;
  calm.import(register_rows);
  calm.serve(calm_broker);
  calm_broker.publish_lines("zerk/plant/telemetry", lines);
  REQUIRE(calm.reaches("zerk_readings_total", std::ssize(lines)));

  const Mosquitto broker;
  const Subscriber crew(broker, "zerk/plant/orders/#");
  Installation killed;
  killed.import(register_rows);
  std::mt19937 random(9);
  constexpr int kills = 12;
  for (int round = 0; round < kills; ++round) {
    killed.serve(broker);
    const auto part = std::span(lines).subspan(round * lines.size() / kills, lines.size() / kills);
    Process publisher(broker.command("mosquitto_pub", {"-q", "1", "-t", "zerk/plant/telemetry", "-l"}),
                      {.input = join(part, "\n") + "\n"});
    std::this_thread::sleep_for(std::chrono::milliseconds(random() % 250));
    killed.stop(SIGKILL);
    REQUIRE(publisher.wait() == 0);
  }
  killed.serve(broker);
  broker.publish("zerk/plant/telemetry/last", "{\"temp_c\": 1}");
  REQUIRE(killed.reaches(R"(zerk_rejected_total{reason="unknown_asset"})", 1));
  REQUIRE(killed.reaches("zerk_orders_open", fan_count / 2.0));
  REQUIRE(killed.reaches("zerk_outbox_messages", 0));

  check_same_schedule(killed.list(schedule), calm.list(schedule));
  CHECK(killed.list({"orders", "--all"}).size() == fan_count / 2);
  std::map<std::int64_t, std::set<std::string>> raised_as;
  CHECK(eventually([&] {
    for (const Heard& heard : crew.messages()) {
      const json::value event = json::parse(heard.payload);
      if (event.at("event") == "raised") raised_as[event.at("id").as_int64()].emplace(event.at("event_id").as_string());
    }
    return raised_as.size() == fan_count / 2;
  }));
  for (const auto& [order, event_ids] : raised_as) CHECK(event_ids.size() == 1);
}

TEST_CASE("the daemon starts without its broker, and delivers and subscribes again after each absence") {
  Mosquitto broker;
  broker.stop();
  Installation here;
  here.import(fans(1, real_now() - 130 * one_day));
  here.serve({"--broker", broker.url()});
  CHECK(here.health_says("not connected"));
  CHECK(here.metric("zerk_outbox_messages") == 1);
  for (int round = 1; round <= 2; ++round) {
    broker.start();
    REQUIRE(here.reaches(R"(zerk_broker_connected{broker="main"})", 1));
    CHECK(here.health_says(round == 1 ? "\"ok\"" : "lost zerk's session"));
    broker.publish("zerk/plant/telemetry", temperature(0, real_now(), 70));
    CHECK(here.reaches("zerk_readings_total", round));
    CHECK(here.reaches("zerk_outbox_messages", 0));
    broker.stop(SIGKILL);
    REQUIRE(here.health_says("not connected"));
  }
}

TEST_CASE("messages wait in the journal while another program holds the database, and outlast a kill and a torn tail") {
  const Mosquitto broker;
  Installation here;
  here.import(fans(fan_count, real_now() - 20 * one_day));
  here.serve(broker);
  const auto lines = hot_and_cool(real_now() - 10 * one_day, 10);
  const bool kill = GENERATE(false, true);
  {
    Database db = Database::open(here.files.path("zerk.db"), OpenAs::writer).value();
    const Transaction lock(db);
    broker.publish_lines("zerk/plant/telemetry", lines);
    REQUIRE(here.health_says("locked"));
    CHECK(here.get("/healthz").status == 503);
    const auto folder = journal_folder(here.files.path("zerk.db"));
    const auto segment = segment_file(folder, 1);
    REQUIRE(eventually([&] { return read_file(segment).find(lines.back()) != std::string::npos; }));
    if (kill) {
      here.stop(SIGKILL);
      std::filesystem::resize_file(segment, read_file(segment).find(lines.back()) + 5);
    }
  }
  if (kill) here.serve();
  CHECK(here.reaches("zerk_readings_total", std::ssize(lines) - (kill ? 1 : 0)));
  CHECK(here.health_says("\"ok\""));
}

TEST_CASE("when nothing more can be written, the broker keeps the messages, and zerk recovers unaided") {
  const Mosquitto broker;
  Installation here;
  here.import(fans(fan_count, real_now() - 20 * one_day));
  here.serve(broker);
  // A limit on file sizes fails writes as a full disk does, and needs no privilege.
  rlimit limit{4000, RLIM_INFINITY};
  REQUIRE(prlimit(here.daemon->pid(), RLIMIT_FSIZE, &limit, nullptr) == 0);
  const auto lines = hot_and_cool(real_now() - 10 * one_day, 50);
  broker.publish_lines("zerk/plant/telemetry", lines);
  REQUIRE(here.health_says("the journal cannot be written"));
  CHECK(here.get("/healthz").status == 503);

  limit.rlim_cur = RLIM_INFINITY;
  REQUIRE(prlimit(here.daemon->pid(), RLIMIT_FSIZE, &limit, nullptr) == 0);
  CHECK(here.reaches("zerk_readings_total", std::ssize(lines)));
  CHECK(here.health_says("\"ok\""));
}

TEST_CASE("an answer that is too large for the broker holds up no order") {
  const Mosquitto broker({"max_packet_size 3000"});
  const Subscriber crew(broker, "zerk/plant/orders/#");
  Installation here;
  here.serve(broker);
  std::string bad_rows = "asset,interval_days\n";
  for (int i = 0; i < 100; ++i) bad_rows += fmt::format("A{},0\n", i);
  broker.publish("zerk/plant/register", bad_rows);
  broker.publish("zerk/plant/register", fans(1, real_now() - 130 * one_day));
  CHECK_FALSE(crew.wait_for(1, 2 * usual_patience).empty());
  CHECK(here.reaches("zerk_outbox_messages", 0));
  CHECK(here.health_says("the broker does not take a message"));
}

TEST_CASE("a damaged database is refused, and left as it was") {
  const Installation here;
  here.import(fans(500, real_now()));
  std::string bytes = read_file(here.files.path("zerk.db"));
  bytes.replace(bytes.size() - 3 * 4096, 4096, 4096, 'z');
  here.files.write("zerk.db", bytes);
  const Finished refused = here.zerk({"serve", "--http", "127.0.0.1:0"});
  CHECK(refused.status == 1);
  CHECK_THAT(refused.err, says("damaged"));
  CHECK((read_file(here.files.path("zerk.db")) == bytes));
}

}  // namespace
}  // namespace zerk::test
