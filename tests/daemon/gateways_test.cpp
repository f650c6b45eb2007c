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

TEST_CASE("a meter that is brought up to date once a week, and repeated in between, keeps its hours") {
  const bool on_change = GENERATE(false, true);
  Site site(on_change ? on_change_kepware : polled_kepware);
  enter_tagged_fan(site, "hours_tag");
  const Time start = site.now;
  for (int hour = 0; hour <= 2 * 168; ++hour) {
    site.now = start + hour * 1h;
    const TagValue meter{"S", std::to_string(5000 + hour / 168 * 100), start + hour / 168 * 168h};
    publish(site, on_change && hour % 168 != 0 ? std::vector<TagValue>() : std::vector{meter});
  }
  site.run();
  CHECK(site.row("F").run_hours == Approx(200));
}

/// A source that sends only changes, and a keep-alive every five minutes.
struct OnChange : Site {
  explicit OnChange(const std::string& column = "running_tag", const std::string& format = "opcua")
      : Site(fmt::format(
            "[broker]\nurl = 'mqtt://127.0.0.1:1'\n[[source]]\nformat = '{}'\ntopic = 't/#'\non_change = true\n",
            format)) {
    enter(fan("2026-03-01", "," + column, format == "opcua" ? ",1/S" : ",t/S"));
  }

  static std::string value(std::string_view text, Time changed) {
    return fmt::format(R"("S":{{"Value":{},"SourceTimestamp":"{}"}})", text, rfc3339(changed));
  }
  static std::string message(Time sent, std::string_view fields, std::string_view status = "0") {
    return fmt::format(R"({{"DataSetWriterId":1,"Timestamp":"{}","Status":{},"Payload":{{{}}}}})", rfc3339(sent),
                       status, fields);
  }
  void keep_sending(Duration time, std::string_view fields = "", std::string_view status = "0") {
    for (const Time end = now + time; now < end; now += 5min) send("/t", message(now, fields, status));
    run();
  }

  const Time start = now;
  static constexpr std::string_view bad = R"("S":{"Type":19,"Body":2150694912})";
};

TEST_CASE_METHOD(OnChange, "a value that is good again under its old stamp holds again") {
  const std::string off = value("false", start - 2 * one_day);
  keep_sending(1h, off);
  const std::string went_bad = message(now, bad);
  keep_sending(30min, bad);
  send("/t", message(start, off));
  keep_sending(30min);
  keep_sending(5min, off);
  restart();
  send("/t", went_bad);
  keep_sending(6h);
  CHECK(row("F").run_hours == Approx(1));
}

TEST_CASE_METHOD(OnChange, "a change with an older stamp is believed once it is repeated") {
  const bool is_repeated = GENERATE(false, true);
  keep_sending(5min, value("true", start));
  keep_sending(is_repeated ? 10min : 5min, value("false", start - 10min));
  keep_sending(6h);
  CHECK(row("F").run_hours == Approx(is_repeated ? 10 / 60.0 : in_hours(now - start)));
}

TEST_CASE_METHOD(OnChange, "a change that is delivered again after a restart changes nothing") {
  const std::string on = message(start + 1min, value("true", start + 1min));
  now += 2min;
  for (const std::string& each : {message(start, value("false", start)), on, message(now, value("false", now))})
    send("/t", each);
  run();
  restart();
  send("/t", on);
  keep_sending(6h);
  CHECK(row("F").run_hours == Approx(1 / 60.0));
}

TEST_CASE_METHOD(OnChange, "a bad status ends a value, under the value's own stamp or on the keep-alives") {
  keep_sending(5min, value("false", start));
  keep_sending(2h);
  const bool on_keep_alives = GENERATE(false, true);
  if (!on_keep_alives)
    send("/t", fmt::format(R"({{"DataSetWriterId":1,"Payload":{{{}}},"Status":2150694912}})", value("false", start)));
  keep_sending(10h, "", on_keep_alives ? "2150694912" : "0");
  CHECK(row("F").run_hours == Approx(on_keep_alives ? 9 : 10).margin(0.2));
}

TEST_CASE("a meter that is bad for days keeps the hours that it counted meanwhile") {
  OnChange site("hours_tag");
  site.keep_sending(5min, OnChange::value("5000", site.now));
  site.keep_sending(5min, OnChange::bad);
  site.keep_sending(3 * one_day);
  CHECK(site.row("F").measured == 0);
  site.keep_sending(5min, OnChange::value("5060", site.now));
  CHECK(site.row("F").run_hours == Approx(60).margin(0.1));
}

TEST_CASE("an old stamp is not taken for the clock of a source whose messages have no time") {
  OnChange site("running_tag", "value");
  const std::string off = fmt::format(R"({{"value":false,"ts":{}}})", unix_ms(site.now - 2 * one_day));
  const bool is_repeated = GENERATE(false, true);
  site.send("/t/S", off);
  for (int beat = 0; beat < 72; ++beat) {
    site.now += 5min;
    is_repeated ? site.send("/t/S", off) : site.send("/t/beat", "1");
  }
  site.wait(1min);
  CHECK(site.row("F").run_hours == Approx(5 / 60.0));
  CHECK(alarms(site).empty());
}

TEST_CASE("the last of an on-change tag's reports is what holds, however they are stamped") {
  OnChange site("running_tag", "value");
  const auto stamped = [&](std::string_view value, Duration ago) {
    return fmt::format(R"({{"value":{},"ts":{}}})", value, unix_ms(site.now - ago));
  };
  const std::vector<Words> cases{{"true", "false"},
                                 {stamped("true", 0s), stamped("false", 0s)},
                                 {stamped("null", 2min), stamped("false", 1s)},
                                 {stamped("true", 5min), "null", stamped("false", 2min)},
                                 {stamped("false", 2h), stamped("null", 1min), stamped("false", 2h)}};
  for (const std::string& report : cases[GENERATE(range(0, 5))]) site.send("/t/S", report);
  for (int beat = 0; beat < 72; ++beat, site.wait(5min)) site.send("/t/beat", "1");
  CHECK(site.row("F").run_hours == Approx(0).margin(0.01));
}

TEST_CASE_METHOD(OnChange, "keep-alives with no time do not hide the dated messages that are queued behind them") {
  keep_sending(5min, value("false", start));
  now = start + 12h;
  restart();
  for (Time time = start + 30min; time <= now; time += 30min) {
    send("/t", R"({"DataSetWriterId":1,"Payload":{}})");
    send("/t", message(time, R"("T":50)"));
  }
  wait(1min);
  CHECK(row("F").run_hours == 0);
}

TEST_CASE_METHOD(OnChange, "values go on holding after the clock was a day ahead") {
  keep_sending(1h, value("false", start));
  now += one_day;
  keep_sending(5min);
  now -= one_day;
  keep_sending(12h);
  CHECK(row("F").run_hours == 0);
}

TEST_CASE("a meter's queued repeats with no time of their own do not make it step back") {
  Site site("[broker]\nurl = 'mqtt://127.0.0.1:1'\n[[source]]\nformat = 'opcua'\ntopic = 't'\n");
  site.enter(fan("2026-03-01", ",hours_tag", ",1/S"));
  const Time start = site.now;
  site.now += 14h;
  for (int hour = 0; hour <= 12; ++hour) {
    const int ran = std::max(0, hour - 4);
    site.send("/t", fmt::format(R"({{"DataSetWriterId":1,"SequenceNumber":{},"Payload":{{{}}}}})", hour,
                                OnChange::value(std::to_string(5000 + ran), ran == 0 ? start : start + hour * 1h)));
  }
  site.run();
  // The register's duty counts for the two hours since the last reading.
  CHECK(site.row("F").run_hours == Approx(8 + 2));
  CHECK(alarms(site).empty());
}

TEST_CASE("queued messages with no time of their own are dated by the values that move on") {
  Site site("[broker]\nurl = 'mqtt://127.0.0.1:1'\n[[source]]\nformat = 'opcua'\ntopic = 't'\n");
  site.enter(fan("2026-03-01", ",running_tag", ",1/S"));
  const Time start = site.now;
  site.now += one_day;
  for (Time time = start - 5min; time <= site.now; time += 5min) {
    site.send("/t", fmt::format(R"({{"DataSetWriterId":1,"Payload":{{{},"T":{{"Value":50,"SourceTimestamp":"{}"}}}}}})",
                                OnChange::value("false", start - 2 * one_day), rfc3339(time)));
  }
  site.run();
  CHECK(site.row("F").run_hours == Approx(0).margin(1e-9));
}

TEST_CASE("on_change is suggested where the very same message comes until its value has lapsed") {
  Site site(polled_kepware);
  enter_tagged_fan(site);
  const Time changed = site.now;
  for (int message = 0; message < 12; ++message, site.wait(10min)) {
    CHECK_FALSE(looks_on_change(site.db, "kepware"));
    publish(site, {{"S", "0", changed}}, changed);
  }
  CHECK(looks_on_change(site.db, "kepware"));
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
  const auto longer =
      site.import("ts,asset,store,tag,signal,value,hold_s\n2026-04-01,,,S,,0,5184000\n", {}, ImportKind::telemetry);
  CHECK(longer.accepted() == 0);
  CHECK_THAT(longer.errors.at(0).message, says("over 35 days"));
}

}  // namespace
}  // namespace zerk::test
