#include "daemon/api/api.hpp"
#include "daemon/notify/notifier.hpp"
#include "office.hpp"
#include "storage/notices/notices.hpp"

namespace zerk::test {
namespace {

using namespace std::chrono_literals;

std::vector<std::string> titles(const FarEnd& server, std::string_view path = "/crew") {
  std::vector<std::string> found;
  for (const auto& post : server.received()) {
    if (text_at(post, "/path") == path) found.push_back(text_at(boost::json::parse(text_at(post, "/body")), "/title"));
  }
  return found;
}
using Titles = std::vector<std::string>;

TEST_CASE("urgent work goes at once and the rest in the digest, each once, to those it concerns") {
  const FarEnd server("http");
  Office office(server.hook_settings("crew") + "crews = ['Lube']\n" + server.hook_settings("other") +
                "crews = ['electrical']\n" + server.hook_settings("low") + "priorities = ['low']");
  office.raise(Priority::urgent, 5 * one_day);
  office.raise(Priority::normal, 5 * one_day, 2);
  Order done = office.raise(Priority::low, 5 * one_day);
  office.pass(5s);
  CHECK(titles(server) == Titles{"[plant] P-1 DE: grease (urgent)"});
  CHECK(office.state().next_attempt == at("2026-03-03 07:00"));

  office.host.write([&](WriteTx& tx) { close_order(tx, done, OrderStatus::completed, "", "", office.host.now()); });
  office.pass(18h);
  CHECK(titles(server).size() == 1);
  office.pass(1h);
  office.restart();
  office.pass(one_day);
  CHECK(titles(server).back() == "[plant] Digest: 2 work orders");
  CHECK(server.received().size() == 2);
}

TEST_CASE("an order that was told is told once more when it escalates") {
  const FarEnd server("http");
  Office office(server.hook_settings("crew"));
  const bool urgent = GENERATE(true, false);
  Order order = office.raise(urgent ? Priority::urgent : Priority::low, 9 * one_day);
  for (const Duration time : {Duration(5s), one_day, Duration(5s)}) office.pass(time);
  REQUIRE(titles(server).size() == 1);
  if (!urgent) order.briefing.priority = Priority::normal;
  order.escalated = office.host.now();
  office.update(order);
  for (const Duration time : {Duration(5s), one_day, one_day, one_day}) office.pass(time);
  CHECK(titles(server).size() == 2);
}

TEST_CASE("5,000 overdue orders raised in batches make one mail") {
  const FarEnd server("smtp");
  Office office(server.mail_settings("none"));
  for (int batch = 0; batch < 5; ++batch) {
    office.raise(Priority::urgent, -one_day, 1000);
    office.pass(3s);
  }
  for (const Duration time : {Duration(5s), Duration(1h), 2 * one_day}) office.pass(time);
  REQUIRE(server.received().size() == 1);
  CHECK(text_at(server.received()[0], "/headers/subject") == "[plant] 5000 work orders (5000 urgent, 5000 overdue)");
  CHECK_THAT(text_at(server.received()[0], "/body"), says("4900 more orders"));
}

TEST_CASE("overdue work is told again and then escalates, and a deferral starts that afresh") {
  const FarEnd server("http");
  Office office(server.hook_settings("crew") + server.hook_settings("boss") + "escalate_after = '3d'");
  Order order = office.raise(Priority::urgent, one_day);
  for (const Duration time : {Duration(5s), one_day, Duration(5s), 2 * one_day}) office.pass(time);
  CHECK(titles(server) == Titles{"[plant] P-1 DE: grease (urgent)", "[plant] P-1 DE: grease (urgent, overdue)"});
  CHECK(titles(server, "/boss").empty());
  for (const Duration time : {one_day, Duration(5s), one_day}) office.pass(time);
  CHECK(titles(server, "/boss") == Titles{"[plant] P-1 DE: grease (urgent, escalated)"});

  order.deferred_until = office.host.now() + 2 * one_day;
  office.update(order);
  office.pass(one_day);
  CHECK(server.received().size() == 3);
  for (const Duration time : {5 * one_day, Duration(5s)}) office.pass(time);
  CHECK(titles(server).size() == 3);
  CHECK(titles(server, "/boss").size() == 2);
}

TEST_CASE("a due date that wavers about the present causes no flood") {
  const FarEnd server("http");
  Office office(server.hook_settings("crew"));
  Order order = office.raise(Priority::urgent, -1h);
  for (int i = 0; i < 6; ++i) {
    office.pass(2min);
    order.due = office.host.now() + (i % 2 == 0 ? 1h : -1h);
    office.update(order);
  }
  CHECK(titles(server).size() == 1);
}

TEST_CASE("a failure shows, backs off across a restart, and is retried under the same id") {
  const FarEnd server("http");
  server.files.write("broken", "");
  Office office(server.hook_settings("crew"));
  office.raise(Priority::urgent, one_day, 2);
  office.raise(Priority::low, one_day);
  for (const Duration time : {5s, 10s, 20s}) office.pass(time);
  CHECK(server.received().size() == 3);
  CHECK(office.host.query(count_failed_deliveries) == 2);
  CHECK(office.state().pending == 3);
  CHECK_THAT(office.state().record.last_error, says("500"));

  std::filesystem::remove(server.files.path("broken"));
  office.restart();
  office.pass(19s);
  CHECK(server.received().size() == 3);
  SECTION("when its time comes") { office.pass(21s); }
  SECTION("at once after a reload") {
    office.host.configure(server.hook_settings("crew"));
    office.pass(0s);
  }
  REQUIRE(server.received().size() == 4);
  CHECK(text_at(server.received()[3], "/headers/webhook-id") == text_at(server.received()[0], "/headers/webhook-id"));
  CHECK(office.host.query(count_failed_deliveries) == 0);
  CHECK(office.state().record.last_error.empty());
  office.host.configure("");
  office.pass(0s);
  CHECK(office.host.query(known_receivers).empty());
}

TEST_CASE("a receiver that never answers holds up neither another nor the shutdown") {
  const FarEnd server("http");
  Office office(server.hook_settings("hang") + "timeout = '10min'\n" + server.hook_settings("crew"));
  for (int i = 0; i < 2; ++i) {
    office.raise(Priority::urgent, one_day);
    office.pass(1min, 1);
  }
  CHECK(titles(server).size() == 2);
  office.dispatcher->finish();
  CHECK(office.state().pending == 2);
  CHECK(office.state().failed == 0);
}

TEST_CASE("a full disk does not repeat a message") {
  const FarEnd server("http");
  Office office(server.hook_settings("crew") + "gather = '0s'");
  office.raise(Priority::urgent, one_day);
  office.dispatcher->step();
  office.host.disk_full = true;
  CHECK_THROWS_AS(office.pass(1h), StorageError);
  office.host.disk_full = false;
  office.pass(1h);
  CHECK(titles(server).size() == 1);
}

TEST_CASE("a clock that was set back does not silence urgent work") {
  const FarEnd server("http");
  Office office(server.hook_settings("crew"));
  for (int i = 0; i < 2; ++i) {
    office.raise(Priority::urgent, one_day);
    office.pass(5s);
    office.host.advance(-30 * one_day);
  }
  CHECK(titles(server).size() == 2);
}

TEST_CASE("the digest keeps its wall time across daylight saving") {
  const Zone paris = Zone::named("Europe/Paris").value();
  CHECK(next_digest({}, paris, at("2026-03-27 12:00")) == at("2026-03-28 06:00"));
  CHECK(next_digest({}, paris, at("2026-03-28 06:00")) == at("2026-03-29 05:00"));
  const NotifyRules at_night{.digest_at = 2h + 30min};
  CHECK(next_digest(at_night, paris, at("2026-03-28 12:00")) == at("2026-03-29 01:00"));
  CHECK(next_digest(at_night, paris, at("2026-10-24 12:00")) == at("2026-10-25 00:30"));
  CHECK(next_digest(at_night, paris, at("2026-10-25 00:30")) == at("2026-10-26 01:30"));
  CHECK(next_digest({.digest_days = 0b10}, paris, at("2026-03-27 12:00")) == at("2026-03-30 05:00"));
}

TEST_CASE("back-off doubles up to a quarter of an hour") {
  CHECK(retry_delay(1, 0) == 10s);
  CHECK(retry_delay(3, 1) == 20s);
  CHECK(retry_delay(1'000'000, 0) == 15min);
}

TEST_CASE("the notifier's own thread publishes until the broker acknowledges") {
  Office office(
      "[broker]\nurl = 'mqtt://127.0.0.1'\n[[notify]]\nname = 'room'\nkind = 'mqtt'\ntopic = 't'\ngather = '0s'");
  std::atomic<int> attempts = 0;
  Notifier notifier(office.host, [&](const auto&, const auto&, const auto& done) { done(++attempts > 1); });
  RouteTable routes;
  add_api_routes(routes, office.host);
  const auto listed = [&](const char* field) {
    const auto request = request_for("GET", "/api/v1/deliveries").value();
    return boost::json::parse(routes.match(request)->route->handler({request}).body).at("items").at(0).at(field);
  };
  office.raise(Priority::urgent, one_day);
  REQUIRE(eventually([&] { return listed("failed") == 1; }));
  office.host.advance(10s);
  REQUIRE(eventually([&] { return listed("pending") == 0; }));
  CHECK(listed("last_sent") == "2026-03-02T12:00:10Z");
  CHECK(attempts == 2);
}

}  // namespace
}  // namespace zerk::test
