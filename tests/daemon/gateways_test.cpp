#include "site.hpp"

namespace zerk::test {
namespace {

constexpr std::string_view polled_kepware = "[broker]\nurl = 'mqtt://127.0.0.1:1'\n[[source]]\nformat = 'kepware'\n";
const std::string on_change_kepware = std::string(polled_kepware) + "on_change = true\n";

struct TagValue {
  std::string tag, value;
  Time changed;
};

void publish(Site& site, const std::vector<TagValue>& values, std::optional<Time> sent = {}) {
  Words records;
  for (const auto& [tag, value, changed] : values)
    records.push_back(fmt::format(R"({{"id":"{}","v":{},"t":{}}})", tag, value, unix_ms(changed)));
  site.send("/iotgateway",
            fmt::format(R"({{"timestamp":{},"values":[{}]}})", unix_ms(sent.value_or(site.now)), join(records, ",")));
}

void enter_tagged_fan(Site& site, const std::string& column = "speed_tag") {
  site.enter(fan("2026-03-01", "," + column, ",S"));
}

/// What the fan uses in a day when a speed is read afresh every five minutes.
double used_in_a_day_at(double speed_rpm) {
  Site site;
  site.enter(fan("2026-03-01"));
  for (const Time end = site.now + one_day; site.now < end; site.now += 5min) site.read("F", "speed_rpm", speed_rpm);
  site.run();
  return site.row("F").forecast.used;
}

TEST_CASE("a steady value that is stamped with its last change counts for as long as it is sent") {
  const double speed_rpm = GENERATE(0, 2000);
  const Duration steady_for = GENERATE(0 * one_day, 60 * one_day);
  Site site(polled_kepware);
  enter_tagged_fan(site);
  const Time changed = site.now - steady_for;
  for (const Time end = site.now + one_day; site.now < end; site.now += 5min)
    publish(site, {{"S", rounded(speed_rpm), changed}});
  site.run();
  CHECK(site.row("F").forecast.used == Approx(used_in_a_day_at(speed_rpm)));
  CHECK(site.row("F").measured == Approx(1));
  CHECK(site.counted("too_old") == 0);
  CHECK(alarms(site).empty());

  // The broker repeats an old message much later.
  site.wait(one_day);
  const double before = site.row("F").forecast.used;
  publish(site, {{"S", rounded(speed_rpm), changed}}, site.now - 30h);
  site.wait(0h);
  CHECK(site.row("F").forecast.used == before);
  CHECK(alarms(site) == Words{"sensor_silent"});
}

TEST_CASE("a meter's saved-up readings count once, and one that stands shows that the machine does") {
  Site site(polled_kepware);
  enter_tagged_fan(site, "hours_tag");
  const Time start = site.now;
  site.now += 20h;
  for (int hour = 0; hour <= 10; ++hour, site.now += 1s)
    publish(site, {{"S", std::to_string(hour), start + hour * 1h}});
  site.now = start + 30h;
  publish(site, {{"S", "10", start + 10h}});
  site.run();
  CHECK(site.row("F").run_hours == Approx(10));
}

TEST_CASE("an on-change source's values hold while it is heard from, across restarts, and lapse when it falls silent") {
  Site site(on_change_kepware);
  enter_tagged_fan(site);
  publish(site, {{"S", "2000", site.now - GENERATE(0, 60) * one_day}});
  for (int message = 0; message < 48; ++message) {
    site.now += 30min;
    publish(site, {});
    if (message % 10 != 0) continue;
    site.run();
    site.restart();
  }
  site.run();
  CHECK(site.row("F").forecast.used == Approx(used_in_a_day_at(2000)));
  CHECK(alarms(site).empty());
  site.wait(one_day);
  CHECK(site.row("F").measured == Approx(25.0 / 48));
  CHECK(alarms(site) == Words{"sensor_silent"});
}

TEST_CASE("an on-change source's queue fills the time that zerk was down") {
  Site site(on_change_kepware);
  enter_tagged_fan(site);
  const Time start = site.now;
  site.now += one_day;
  publish(site, {{"S", "0", start}}, start);
  for (Time sent = start; sent <= site.now; sent += 10min) publish(site, {}, sent);
  site.run();
  CHECK(site.row("F").run_hours == 0);
}

TEST_CASE("the latest change is what holds, whatever comes late or twice") {
  Site site(on_change_kepware);
  enter_tagged_fan(site);
  const Time start = site.now;
  const auto keep_alive = [&](Duration time) {
    for (const Time end = site.now + time; site.now < end; publish(site, {})) site.now += 10min;
    site.run();
  };
  publish(site, {{"S", "0", start}});
  keep_alive(2h);
  publish(site, {{"S", "1000", site.now - 5s}});
  keep_alive(2h);
  site.restart();
  publish(site, {{"S", "0", start}}, start);
  keep_alive(2h);
  CHECK(site.row("F").run_hours == Approx(4).margin(0.01));
  CHECK(site.row("F").measured == Approx(1));

  publish(site, {{"S", GENERATE(R"("broken")", "9999999", "null"), site.now + 1s}});
  keep_alive(6h);
  CHECK(site.row("F").measured == Approx(0.5).margin(0.01));
}

TEST_CASE("a source that sends only changes is noticed, and one that is polled is not") {
  const bool polled = GENERATE(false, true);
  Site site(polled_kepware);
  enter_tagged_fan(site);
  for (int message = 0; message < 10; ++message, site.wait(1min)) {
    std::vector<TagValue> values{{"T", std::to_string(70 + message), site.now}};
    if (polled || message == 0) values.push_back({"S", "0", site.now});
    publish(site, values);
  }
  CHECK(looks_on_change(site.db, "kepware") == !polled);
}

TEST_CASE("a hold of 35 days lasts 35 days") {
  Site site(std::string(polled_kepware) + "hold = '35d'\n");
  enter_tagged_fan(site);
  publish(site, {{"S", "0", site.now}});
  site.run();
  site.wait(1h);
  site.restart();
  site.wait(36 * one_day - 1h);
  CHECK(site.row("F").run_hours == Approx(24));
}

}  // namespace
}  // namespace zerk::test
