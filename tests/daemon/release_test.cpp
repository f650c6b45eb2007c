#include "site.hpp"

namespace zerk::test {
namespace {

/// The first falls due on Thursday 5 March, and the second a week later.
constexpr const char* two_weeks =
    "asset,interval_days,lead_days,last_service\nA,30,1,2026-02-03T10:00Z\nB,30,1,2026-02-10T10:00Z\n";

Words released(Site& site) {
  Words all;
  for (const Order& order : site.orders())
    all.push_back(fmt::format("{} {}", order.briefing.asset, order.planned ? iso_date(*order.planned) : "no day"));
  return all;
}

}  // namespace

TEST_CASE("a site releases the coming week by itself on its day, and whatever joins that week") {
  Site site("[calendar]\nrelease_on = 'fri'");
  site.enter(two_weeks);
  site.wait(15min);
  CHECK(released(site) == Words{"A 2026-03-05"});
  site.wait(at("2026-03-05 10:00") - site.now);
  REQUIRE(site.complete(site.only_order().id));
  site.wait(at("2026-03-06 05:59") - site.now);
  CHECK(released(site).empty());
  site.restart();
  site.wait(2min);
  CHECK(released(site) == Words{"B 2026-03-12"});
  site.restart();
  site.wait(1h);
  CHECK(site.events("action") == Words{"raised", "completed", "raised"});
}

TEST_CASE("released on a Monday, the coming week is the one that begins") {
  Site site("[calendar]\nrelease_on = 'mon'");
  site.enter(two_weeks);
  site.wait(1h);
  CHECK(released(site).empty());
  site.wait(at("2026-03-02 06:00") - site.now);
  CHECK(released(site) == Words{"A 2026-03-05"});
}

TEST_CASE("settings that were entered in the app reach a command, unless its file gives them") {
  Site site;
  SiteRules rules;
  REQUIRE(rules.set_entered({.settings = "time_zone = \"Asia/Tokyo\"\nunits = \"us\"\n"}));
  CHECK(store_rules(site.db, rules));
  CHECK(stored_rules(site.db).value().zone.name() == "Asia/Tokyo");
  const SiteRules from_file = with_entered(parse_settings("time_zone = 'UTC'", {}).value().rules, site.db).value();
  CHECK(from_file.zone.name() == "UTC");
  CHECK(from_file.knowledge.units == Units::us);
}

}  // namespace zerk::test
