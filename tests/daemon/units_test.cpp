#include <regex>

#include "connectors/notify/bulletin.hpp"
#include "daemon/edits/bulk_edits.hpp"
#include "daemon/notify/survey.hpp"
#include "scheduler/methods/lubricants.hpp"
#include "site.hpp"
#include "storage/records/events.hpp"

namespace zerk::test {
namespace {

constexpr std::string_view in_us_units = "units = 'us'\n";

/// Each method, and each kind of work and of mounting, as a US plant would write them. All are overdue.
void enter_varied_plant(Site& site) {
  std::string csv =
      "asset,task,bearing,speed_rpm,Temp (°F),Load (lbf),lubrication,method,lubricant,Qty (oz),reservoir_g,"
      "feed_g_per_day,Oil volume (gal),interval_days,interval_h,installed,last_service\n";
  for (const char* row :
       {"F,,22220 E,1000,175,,,,LGMT 2,,,,,,", "fast,,22220 E,2400,260,200,,,LGMT 2,0.1,,,,,",
        "sleeve,,22218 EK,1000,,13000,,,,,,,,,2000", "large,,23072 CC/W33,100,140,,,classic,LGEP 2,,,,,,",
        "snr,,22212 E,1000,185,,,snr,LGHP 2,,,,,,", "insert,,UCP208,1000,230,1100,,,,,,,,,",
        "sealed,,6208-2RS1,2900,220,,,,,,,,,,", "lubricator,,6309,1480,,,automatic,,Acme EP2,,125,2,,,",
        "bath,,NU 311 ECP,2960,145,,oil_bath,,ISO VG 68,,,,0.5,,", "gear,,,,200,,oil_bath,gear,ISO VG 320,,,,12,,",
        "gear,Top up,,,,,,,,,,,0.1,30,", "circulating,,,,,,oil_circulating,,ISO VG 460,,,,200,,"})
    csv += fmt::format("{},2015-01-01,2019-01-01\n", row);
  site.enter(csv);
  site.enter("lot,bearing,packed,store,Store temp (°F)\nL,6309,2010-01-01,S,80\nM,6310,2010-01-01,T,\n", "stock");
}

void trip_alarms(Site& site) {
  for (int i = 0; i < 160; ++i, site.now += 10min) {
    const double waver = i % 2 * 0.1;
    site.read("F", "temp_c", (i < 100 ? 60 : 135) + waver);
    site.read("F", "vibration_mm_s", 9 + waver);
    site.read("sealed", "temp_c", -60 + waver);
    site.read("bath", "temp_c", 64);
    site.read("fast", "speed_rpm", 400'000);
    site.read("sleeve", "load_kn", 90'000);
    site.send("stores/S",
              fmt::format(R"({{"ts":{},"temp_c":{},"humidity_pct":{}}})", unix_ms(site.now), 45 + waver, 90 + waver));
    if (i == 0) site.read("insert", "running", 1);
    if (i == 0) site.read("insert", "vibration_mm_s", 1);
  }
  site.run();
}

Words told_to_technicians(Site& site, const Settings& settings) {
  Words texts;
  Bulletin mail{letterhead_of(settings), "crew", Occasion::immediate, site.now};
  for (const Order& order : all_orders(site.db)) {
    texts.insert(texts.end(), {order.briefing.instructions, order.briefing.reason, order.briefing.caution,
                               order.warning, order.note});
    mail.items.push_back({{}, order});
  }
  std::ranges::move(word_bulletin(mail, 1000, 1'000'000).paragraphs, back_inserter(texts));
  for (const SubjectId id : all_subjects(site.db)) {
    for (const StandingAlarm& alarm : alarms_of(site.db, std::to_string(id))) texts.push_back(alarm.detail);
    for (const Event& event : latest_events_of(site.db, id, 1000)) texts.push_back(event.detail);
    const Subject subject = interpret(load_subject(site.db, id).value(), settings.rules.knowledge);
    for (const Task& task : subject.tasks) {
      const Assessment& assessment = task.assessment;
      texts.push_back(assessment.base_reason);
      for (const Factor& factor : assessment.factors) texts.push_back(factor.reason);
      std::ranges::copy(assessment.warnings, back_inserter(texts));
      std::ranges::copy(assessment.assumptions, back_inserter(texts));
    }
    for (const auto& grease : suggest_greases(subject.row, settings.rules.knowledge)) texts.push_back(grease.reason);
    if (const auto mounting = mounting_of(subject, settings.rules.knowledge)) {
      for (const CardSection& section : mounting->card.sections) std::ranges::copy(section.steps, back_inserter(texts));
    }
  }
  return texts;
}

TEST_CASE("nothing that a technician reads has a column's name, a long fraction, or the other system's unit") {
  const bool us = GENERATE(true, false);
  const std::string_view toml = us ? in_us_units : "";
  Site site(toml);
  enter_varied_plant(site);
  trip_alarms(site);
  REQUIRE(site.record("snr", "grease", {.quantity_g = 400}));
  REQUIRE(site.record("gear", "oil_change", {.oil_l = 2}));
  REQUIRE(site.record("sleeve", "replace", {.clearance_before_mm = 0.0889, .clearance_after_mm = 0.0254}));

  // Metric parts are known by their sizes, a planner is told which column to correct, and oil_change is a task.
  const std::regex allowed(
      R"(\d+ mm (bore|hex key)|shaft (is )?\d+ mm|over 300 mm|figure in interval_h|interval_days over|oil_change)");
  const std::regex never(R"([a-z]_[a-z]|n·d|\.0*[1-9]\d{4}|\de[-+]\d|8 ?766 h)");
  const std::regex other_system(us ? R"(°C|\d (g|kg|l|mm|kN|Nm)\b|µm|\bgrams|litre)"
                                   : R"(°F|\d (oz|lb|lbf|gal|qt|in/s)\b)");
  const Words texts = told_to_technicians(site, parse_settings(toml, {}).value());
  for (const std::string& text : texts) {
    INFO(text);
    const std::string rest = std::regex_replace(text, allowed, "");
    CHECK_FALSE(std::regex_search(rest, never));
    CHECK_FALSE(std::regex_search(rest, other_system));
  }

  const std::string all = join(texts, "\n");
  CHECK_THAT(all, says("The temperature sensor is stuck at") && says("The run flag is silent") &&
                      says("The speed sensor read 400000 r/min") && says("The store's humidity") && says("zone D") &&
                      says("below the lubricant's limit") && says("The temperature rose") && says("too tight"));
  if (!us) {
    CHECK_THAT(all, says("79.4 °C: halved for each 15 °C above 70 °C") && says("with 41.4 g of LGMT 2"));
    return;
  }
  CHECK_THAT(all, says("175 °F: halved for each 27 °F above 158 °F"));
  CHECK_THAT(all, says("with 1.46 oz of LGMT 2") && says("F: grease, 1.46 oz, LGMT 2"));
  CHECK_THAT(all, says("above the lubricant's limit of 248 °F") && says("in zone D, from 0.177 in/s"));
  CHECK_THAT(all, says("with 2 qt of ISO VG 68") && says("The register gives 12.8 fl oz"));
  CHECK_THAT(all, says("Only 2.11 qt went in, but the plan is 12 gal"));
  CHECK_THAT(all, says("Clearance 0.0035 in before mounting and 0.0010 in after"));
  CHECK_THAT(all, says("an open bearing at 80 °F") && says("past its limit of 104 °F"));
}

TEST_CASE("the numbers in a message stay metric, and so do users' own words") {
  Site site(in_us_units);
  site.enter(fan(nearly_due, ",instructions", ",Stop above 90 °C; 5 g for the seal"));
  const json::value order = site.last_message("orders/lube");
  CHECK(order.at("quantity_g").to_number<double>() == Approx(41.4));
  CHECK_THAT(std::string(order.at("instructions").as_string()), says("1.46 oz") && says("90 °C; 5 g for the seal"));
}

TEST_CASE("the audit trail shows a converted cell as it was meant") {
  const bool us = GENERATE(true, false);
  Site site(us ? in_us_units : "");
  site.enter(fan("2026-02-01"));
  site.enter("asset,Temp (°F),speed_rpm\nF,175,990\n");
  const std::string detail = latest_events_of(site.db, site.id("F"), 1).at(0).detail;
  CHECK_THAT(detail, says(us ? R"(Temperature: "158 °F" → "175 °F")" : R"(temp_c: "70" → "79.4")"));
  CHECK_THAT(detail, says(R"(speed_rpm: "1000" → "990")"));
}

TEST_CASE("after a change of units, open orders follow and the audit trail stays") {
  Site site;
  site.enter(fan(nearly_due, ",lubricant", ",LGMT 2"));
  hold_at(site, "temp_c", 135, 1h);
  const SubjectId id = site.id("F");
  REQUIRE(fill_points(*site.state, std::array{id}, {{{"reservoir_g", "56.69904625"}}}, {"tester", site.now}).changed ==
          1);

  site.state->set_rules(parse_settings(in_us_units, {})->rules);
  site.wait(1min);
  CHECK_THAT(site.order(TaskKind::grease).briefing.instructions, says("1.46 oz"));
  CHECK_THAT(site.order(TaskKind::inspect).briefing.reason, says("limit of 248 °F"));
  CHECK_THAT(events_of_order(site.db, site.order(TaskKind::inspect).id).at(0).detail, says("limit of 120 °C"));
  CHECK_THAT(site.import("asset,reservoir_g\nF,\n").notes.at(0).message, says("the blank does not erase"));
}

TEST_CASE("a bearing is never replaced with the machine running") {
  Site site;
  site.enter("asset,bearing,speed_rpm,machine_state,installed\nM,6208-2Z,2900,running,2010-01-01\n");
  const Briefing told = site.order(TaskKind::replace).briefing;
  CHECK_THAT(told.instructions, says("must be stopped") && !says("must be running"));
  CHECK(told.machine_state == MachineState::stopped);
}

}  // namespace
}  // namespace zerk::test
