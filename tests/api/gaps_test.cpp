// From a plant's own file and calendar to computed intervals.
#include "site.hpp"

namespace zerk::test {
namespace {

/// A 6309 at 1480 r/min needs grease every 719 days.
struct CalendarSite : Site {
  CalendarSite() {
    load("register",
         "Machine,Point,Criticality,Bearing,RPM,Lubricant,Frequency,Last done\n"
         "known,DE,B,6309,1480,EP2,30 days,2026-01-20\n"
         "yearly,DE,B,,,EP2,Yearly,2026-01-20\n"
         "weekly,DE,B,6309,,EP2,Weekly,2026-01-20\n"
         "critical,DE,A,,1480,EP2,Yearly,2026-01-20\n"
         "gearbox,Sump,C,,,Omala 220,Yearly,2026-01-20\n"
         "conveyor,Chain,A,,,EP2,Weekly,2026-02-28\n");
  }
  std::string id(const std::string& asset) { return text(first("/points?asset=" + asset).at("id")); }
  json::value latest_entry(const std::string& asset, std::string_view action) {
    const json::value detail = get(point(asset));
    const json::array& trail = detail.at("audit").as_array();
    const auto* found =
        std::ranges::find_if(trail, [&](const json::value& each) { return text(each.at("action")) == action; });
    return found == trail.end() ? json::value() : *found;
  }
};

}  // namespace

TEST_CASE_METHOD(CalendarSite, "gaps say what each point lacks, the most valuable first") {
  CHECK(each("/gaps", "asset") == Texts{"critical", "weekly", "yearly", "gearbox", "known"});
  CHECK(each("/gaps?lacks_bearing=true", "asset") == Texts{"critical", "yearly"});
  CHECK(each("/gaps?lacks_speed=true", "asset") == Texts{"weekly", "yearly"});
  CHECK(each("/gaps?lacks_temperature=true", "asset") == Texts{"gearbox"});
  CHECK(get("/gaps").at("summary") ==
        json::parse(R"({"computed":1,"own_interval":5,"none":0,"by_choice":1,"lacks_bearing":2,
                                                       "lacks_speed":2,"lacks_temperature":1,"lacks_sensor":5})"));
}

TEST_CASE_METHOD(CalendarSite, "a planner fills in many points at once, and the plant's interval stays the limit") {
  const std::string ids = fmt::format("[{},{},{},999]", id("critical"), id("weekly"), id("yearly"));
  const json::value done =
      post("/gaps/fill", R"({"only_empty":true,"cells":{"bearing":"6310","speed_rpm":"990"},"ids":)" + ids + "}");
  CHECK(done.at("changed") == 3);
  CHECK(done.at_pointer("/refused/0/id") == 999);
  CHECK(first("/points?asset=critical").at_pointer("/cells/speed_rpm") == "1480");
  CHECK(get("/gaps").at_pointer("/summary/computed") == 4);
  CHECK(first("/schedule?q=weekly").at("method") == "skf");
  CHECK(number(first("/schedule?q=weekly").at("interval_h")) == 7 * 24);
  CHECK_THAT(refusal("POST", "/gaps/fill", R"({"cells":{"speed_rpm":"fast"},"ids":[1]})"), says("not a number"));
  CHECK_THAT(refusal("POST", "/gaps/fill", R"({"cells":{"asset":"X"},"ids":[1]})"), says("cannot be given to many"));
}

TEST_CASE_METHOD(CalendarSite, "a nameplate fills what is lacking, and overrules nothing") {
  const std::string plate = R"({"bearing":"6310","speed_rpm":990,"by":"Kim"})";
  const json::value taken = post(point("weekly") + "/nameplate", plate);
  CHECK(taken.at("filled") == json::array{"speed_rpm"});
  CHECK_THAT(text(taken.at_pointer("/notes/0")), says("\"6310\" was not taken, as the register has \"6309\""));
  CHECK(latest_entry("weekly", "nameplate").at("by") == "Kim");
  const std::size_t entries = get(point("weekly")).at("audit").as_array().size();
  CHECK(post(point("weekly") + "/nameplate", plate).at("filled").as_array().empty());
  CHECK(get(point("weekly")).at("audit").as_array().size() == entries);
  CHECK(each("/gaps?lacks_speed=true", "asset") == Texts{"yearly"});
}

TEST_CASE_METHOD(CalendarSite, "the blanks of the plant's sheet do not erase what was filled in") {
  post("/gaps/fill", fmt::format(R"({{"cells":{{"bearing":"6310"}},"ids":[{}]}})", id("yearly")));
  post(point("yearly") + "/nameplate", R"({"speed_rpm":990})");
  const json::value report = post("/imports/register", "Machine,Point,Bearing,RPM\nyearly,DE,,\nknown,DE,6309,\n");
  CHECK(first("/schedule?q=yearly").at("method") == "skf");
  CHECK_THAT(text(report.at("notes")), says("the blank does not erase bearing"));
  CHECK(first("/schedule?q=known").at("method") == "fixed");
}

TEST_CASE_METHOD(CalendarSite, "a capped bearing from a nameplate does not turn a greasing into a replacement") {
  load("register", "asset,interval_days\nplain,30\n");
  const json::value taken = post(point("plain") + "/nameplate", R"({"bearing":"6205-2Z"})");
  CHECK(first("/schedule?q=plain").at("task") == "grease");
  CHECK_THAT(text(taken.at("notes")), says("says capped"));
}

TEST_CASE_METHOD(CalendarSite, "plain lubrication is among the gaps, and its work counts once it is a greasing") {
  load("register", "Machine,Frequency\nvague,Monthly\n");
  CHECK(first("/schedule?q=vague").at("task") == "other");
  CHECK(each("/gaps?lacks_bearing=true&q=vague", "asset") == Texts{"vague"});
  post(point("vague") + "/services", "{}");
  const json::value due = first("/schedule?q=vague").at("due");
  post(point("vague") + "/nameplate", R"({"bearing":"6310"})");
  CHECK(first("/schedule?q=vague").at("task") == "grease");
  CHECK(first("/schedule?q=vague").at("due") == due);
}

TEST_CASE_METHOD(CalendarSite, "the points of a sump adopt together, and a maker's limit is not lifted") {
  load("register",
       "asset,lubrication,sump,temp_c,bearing,speed_rpm,interval_days,current_interval_days\n"
       "left,oil_bath,S,45,,,90,\nright,oil_bath,S,45,,,90,\nlimited,,,,6309,1480,90,30\n");
  const json::value done = post("/comparison/adopt", fmt::format(R"({{"ids":[{},{}]}})", id("left"), id("limited")));
  CHECK(done.at("changed") == 2);
  CHECK(latest_entry("right", "adopted").is_object());
  CHECK_THAT(text(done.at_pointer("/refused/0/message")), says("maker's limit"));
}

TEST_CASE_METHOD(Site, "an export of a plant's own register imports with no change") {
  load("register",
       "Machine,Qty,Frequency,Status,Method\nA,Until purged,Monthly,Overdue,Grease gun\nB,5 g,Weekly,OK,\n");
  const json::value report = post("/imports/register", send("GET", "/points.csv").body);
  CHECK(report.at("unchanged") == 2);
}

TEST_CASE_METHOD(CalendarSite, "a longer interval holds only once it is adopted, and outlasts the next import") {
  const json::value offered = first("/comparison");
  CHECK(offered.at("adoption") == "offered");
  CHECK(number(offered.at("current_interval_days")) == 30);
  CHECK(number(offered.at("interval_days")) == Approx(719).margin(1));
  CHECK(number(first("/schedule?q=known").at("interval_h")) == 30 * 24);

  const json::value done = post(
      "/comparison/adopt", fmt::format(R"({{"ids":[{},{}],"reason":"Trial","by":"Pat"}})", id("known"), id("yearly")));
  CHECK(done.at("changed") == 1);
  CHECK(done.at("withdrawn") == 1);
  CHECK_THAT(text(done.at_pointer("/refused/0/message")), says("yearly DE: zerk cannot compute"));
  CHECK_THAT(text(latest_entry("known", "adopted").at("detail")),
             says("takes the place of the plant's of 30 days: Trial"));
  load("register", "Machine,Point,Frequency\nknown,DE,31 days\n");
  CHECK(number(first("/schedule?q=known").at("interval_h")) == Approx(17254).margin(1));
  CHECK(first("/comparison").at("adoption") == "adopted");

  post("/comparison/adopt", fmt::format(R"({{"ids":[{}],"undo":true}})", id("known")));
  CHECK(number(first("/schedule?q=known").at("interval_h")) == 31 * 24);
  CHECK(latest_entry("known", "unadopted").is_object());
}

TEST_CASE_METHOD(CalendarSite, "an adopted point that loses its speed goes back to the plant's interval") {
  post("/comparison/adopt", fmt::format(R"({{"ids":[{}]}})", id("known")));
  ask("PATCH", point("known"), R"({"cells":{"speed_rpm":""}})");
  CHECK(number(first("/schedule?q=known").at("interval_h")) == 30 * 24);
}

TEST_CASE_METHOD(Site, "faults come by cause, can be mended in place, and their rows can be taken away") {
  const std::string file =
      "Machine,Point,RPM,Dose,Frequency\nA,DE,-1480,5 g,Weekly\n\"\"\"\",NDE,-1480,5 "
      "g,Weekly\nB,DE,990,=1+1,30\nC,DE,990,5 g,Weekly\n";
  const json::value preview = post("/imports/register?dry_run=true&left_out=true", file);
  CHECK(preview.at_pointer("/causes/0/rows") == "rows 2–3");
  CHECK(preview.at_pointer("/causes/0/values") ==
        json::parse(R"([{"heading":"RPM","value":"-1480","count":2,"row":2,"sheet":""}])"));
  const std::string left_out = text(preview.at("left_out"));
  CHECK_THAT(left_out, says("Machine,Point,RPM,Dose,Frequency,Left out from,Left out because") && says("\nA,NDE,") &&
                           says(",'=1+1,") && !says("\nC,"));

  const std::string mends = "?mend=" + percent_encoded(R"({"heading":"RPM","was":"-1480","text":"1480"})") +
                            "&mend=" + percent_encoded(R"({"heading":"Frequency","row":4,"text":"30 days"})");
  CHECK(post("/imports/register" + mends, left_out).at("added") == 3);
  CHECK_THAT(refusal("POST", "/imports/register?mend=RPM", file), says("is not such as"));
}

}  // namespace zerk::test
