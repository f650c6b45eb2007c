#include "daemon/api/export.hpp"
#include "site.hpp"

namespace zerk::test {

TEST_CASE_METHOD(SmallSite, "the schedule is filtered, sorted and paged, with the total of all that match") {
  CHECK(each("/schedule?task=grease", "asset") == Texts{"P-1", "P-2", "P-10", "F-1"});
  CHECK(each("/schedule?area=Utilities&criticality=C", "asset") == Texts{"P-2"});
  CHECK(each("/schedule?crew=fitters&status=laid_up", "asset").empty());
  CHECK(each("/schedule?due_after=2026-02-22&due_before=2026-03-01", "asset") == Texts{"P-2"});
  CHECK(each("/schedule?route=Pumps&sort=-criticality", "asset") == Texts{"P-2", "P-10", "P-1"});
  CHECK(each("/schedule?route=Pumps&sort=-order_id", "order_id").back() == "null");
  CHECK(each("/schedule?route=Pumps&sort=order_id", "order_id").back() == "null");
  const Texts all = each("/schedule", "point_id");
  REQUIRE(all.size() == 9);
  for (std::size_t offset = 0; offset < 12; ++offset) {
    for (const std::size_t limit : {0U, 1U, 4U}) {
      const std::string page = fmt::format("/schedule?limit={}&offset={}", limit, offset);
      const auto place = [&](std::size_t index) {
        return all.begin() + std::min(std::ssize(all), std::ptrdiff_t(index));
      };
      CHECK(each(page, "point_id") == Texts(place(offset), place(offset + limit)));
      CHECK(get(page).at("total") == 9);
    }
  }
}

TEST_CASE_METHOD(SmallSite, "a search wants every word, in any case and any script, and has no wild cards") {
  const auto found = [&](const std::string& list, std::string_view words) {
    return each(list + "?q=" + percent_encoded(words), "asset");
  };
  for (const char* list : {"/schedule", "/points", "/comparison"}) {
    CHECK(found(list, "KÜHL  utilities") == Texts{"P-1"});
    CHECK(found(list, "нАСОС") == Texts{"P-10"});
    CHECK(found(list, "kühl kiln").empty());
    CHECK(found(list, "%").empty());
    CHECK(found(list, "' OR 1 --").empty());
  }
  CHECK(found("/schedule", "kiln GREASE") == Texts{"F-1"});
  CHECK(found("/orders", "KÜHL") == Texts{"P-1"});
  ask("PATCH", point("F-1"), R"({"cells":{"description":"Blower"}})");
  CHECK(found("/schedule", "blower") == Texts{"F-1"});
}

TEST_CASE_METHOD(SmallSite, "a list's row is what the point's or the order's own answer says") {
  post("/orders/assign", R"({"assignee":"Kim","ids":[)" + order("P-1") + "]}");
  CHECK(first("/schedule?q=kühl") == get(point("P-1")).at("schedule").at(0));
  CHECK(first("/orders?assignee=Kim") == get("/orders/" + order("P-1")));
}

TEST_CASE_METHOD(SmallSite, "a page of the schedule or of orders is that part of the whole list, in every order") {
  std::string rows = "asset,description,area,criticality,bearing,speed_rpm,load_kn,installed,last_service\n";
  for (int i = 0; i < 1300; ++i) {
    rows += fmt::format("{}-{},Fan {},Hall {},{},63{:02},1480,{},2025-06-01,{}\n", "aB"[i % 2], i, i % 7, i % 3,
                        "ABC"[i % 3], 5 + i % 4, i % 5 == 0 ? "3" : "", i % 400 == 0 ? "2021-01-01" : "2026-02-01");
  }
  load("register", rows);
  const std::string list = GENERATE("/schedule", "/orders");
  if (list == "/orders") {
    for (int i = 0; i < 40; ++i)
      post(point(fmt::format("a-{}", i * 2)) + "/orders", R"({"title":"Fan guard","day":"2026-03-05"})");
    post("/orders/complete", R"({"ids":[)" + order("a-0") + "]}");
  }
  const auto lines_of = [&](const std::string& query) {
    const std::string file = send("GET", list + ".csv?" + query).body;
    const auto lines = split(trim(file), '\n');
    Texts rest;
    for (const auto line : std::span(lines).subspan(1)) rest.emplace_back(trim(line));
    return rest;
  };
  const json::value any_row = first(list);
  for (const auto& field : any_row.as_object()) {
    for (const std::string way : {"sort=", "q=fan&crew=lube&sort=-", "state=all&sort=-"}) {
      if (way.starts_with("state") && list != "/orders") continue;
      const std::string query = way + std::string(field.key());
      INFO(list << "?" << query);
      const Texts whole = lines_of(query);
      REQUIRE(whole.size() > 25);
      REQUIRE(lines_of(query + "&offset=5&limit=20") == Texts(whole.begin() + 5, whole.begin() + 25));
      REQUIRE(get(fmt::format("{}?limit=1&{}", list, query)).at("total") == whole.size());
    }
  }
}

TEST_CASE_METHOD(Site, "the schedule gives the oil of an oil change, and not of its level check") {
  load("register", "asset,task,lubricant,oil_l,interval_days\nG-1,,VG 220,40,365\nG-1,Check level,,,7\n");
  CHECK(number(first("/schedule?task=oil_change").at("oil_l")) == 40);
  CHECK(first("/schedule?task=check").at("oil_l").is_null());
  load("register",
       "asset,lubricant,oil_l,sump,interval_days\nS-1,VG 220,5,S,365\nS-2,VG 220,60,S,365\nS-3,VG 220,,S,365\n");
  CHECK(each("/schedule?q=S-&task=oil_change", "oil_l") == Texts{"60", "60", "60"});
  CHECK(first("/schedule?asset=S-3") == get(point("S-3")).at("schedule").at(0));
}

TEST_CASE_METHOD(SmallSite, "searches, filters and orders follow a change to the register") {
  const auto found = [&] {
    return std::array{each("/schedule?q=attic", "asset").size(), each("/schedule?area=Attic", "asset").size(),
                      std::size_t{first("/schedule?sort=area").at("area") == "Attic"}};
  };
  CHECK(found() == std::array<std::size_t, 3>{0, 0, 0});
  load("register", "asset,point,area\nF-1,DE,Attic\n");
  CHECK(found() == std::array<std::size_t, 3>{1, 1, 1});
}

TEST_CASE_METHOD(SmallSite, "orders are listed by state, and priorities sort as listed") {
  CHECK(each("/orders?route=Pumps&sort=priority", "priority") == Texts{"urgent", "low"});
  post("/orders/complete", R"({"ids":[)" + order("P-1") + "]}");
  CHECK(each("/orders?task=grease&overdue=true", "asset") == Texts{"P-2"});
  CHECK(each("/orders?state=closed", "asset") == Texts{"P-1"});
  CHECK(each("/orders?status=completed", "asset") == Texts{"P-1"});
  CHECK(each("/orders?state=all&task=grease", "asset") == Texts{"P-1", "P-2"});
}

TEST_CASE_METHOD(SmallSite, "the schedule as CSV has the fixed columns first, and text stays text") {
  const HttpResponse file = send("GET", "/schedule.csv?route=Pumps");
  CHECK(file.body.starts_with("asset,point,task,used,run_hours,measured,interval_h,due,quantity_g,lubricant,"));
  CHECK(std::ranges::count(file.body, '\n') == 4);
  CHECK_THAT(file.body, says(",'=1+1,") && says(",2026-02-21T00:00:00Z,10,LGMT 2,"));
  CHECK(find_field(file.headers, "Content-Disposition") == R"(attachment; filename="schedule.csv")");
}

TEST_CASE_METHOD(Site, "a file has every row, where a page has a hundred") {
  std::string rows = "asset,interval_days\n";
  for (int i = 0; i < 130; ++i) rows += fmt::format("M-{},30\n", i);
  load("register", rows);
  CHECK(each("/schedule", "asset").size() == 100);
  CHECK(std::ranges::count(send("GET", "/schedule.csv").body, '\n') == 131);
}

TEST_CASE_METHOD(SmallSite, "the register's download can be imported again, and changes nothing") {
  for (const char* name : {"/points.csv", "/points.xlsx"}) {
    const std::string file = send("GET", name).body;
    CHECK(post("/imports/register", file).at("unchanged") == 6);
    Site other;
    other.load("register", file);
    CHECK(other.each("/points", "cells") == each("/points", "cells"));
  }
}

TEST_CASE_METHOD(SmallSite, "the export holds everything, and starts another site with the same register and stock") {
  load("telemetry", "ts,asset,point,temp_c\n2026-01-05 08:00,F-1,DE,66\n2026-02-25 08:00,F-1,DE,81.5\n");
  post(point("P-1") + "/services", R"({"by":"Kim"})");
  post("/lots/" + text(first("/lots?q=L-new").at("id")) + "/issue", R"({"quantity":4})");
  const auto export_to = [&](const std::string& folder) {
    return host.read([&](const ReadTx& tx) { return export_everything(tx, folder); });
  };
  REQUIRE(export_to(host.files.path("out")));
  const auto file = [&](const std::string& name) { return read_file(host.files.path("out/" + name + ".csv")); };
  CHECK(file("readings") ==
        "ts,asset,point,store,tag,signal,value,quality,hold_s\r\n2026-01-05T08:00:00Z,F-1,DE,,,temp_c,66,good,3600\r\n"
        "2026-02-25T08:00:00Z,F-1,DE,,,temp_c,81.5,good,3600\r\n");
  CHECK_THAT(file("summaries"), says("F-1,DE,2026-02-25T00:00:00Z,2026-02-26T00:00:00Z,24,1,"));
  CHECK_THAT(file("audit"), says("P-1,DE,completed,Kim,"));
  CHECK_THAT(file("orders"), says("P-1,DE,grease,completed,"));
  for (const char* list : {"schedule", "services", "alarms"})
    CHECK(file(list) == send("GET", fmt::format("/{}.csv", list)).body);

  Site other;
  other.load("register", file("register"));
  other.load("stock", file("stock"));
  other.load("telemetry", file("readings"));
  CHECK(other.each("/schedule?sort=asset", "due") == each("/schedule?sort=asset", "due"));
  CHECK(other.each("/lots", "quantity") == Texts{"2", "3", "6"});
  CHECK_THAT(export_to(host.files.write("plain", "")).error().message, says("cannot make the folder"));
}

TEST_CASE_METHOD(Site, "bearings are found by the start of their designation") {
  const json::value bearing = first("/bearings?q=6309");
  CHECK(bearing.at("designation") == "6309");
  CHECK(bearing.at("outer_mm") == 100);
  for (const std::string& designation : each("/bearings?q=nu%2031", "designation"))
    CHECK(designation.starts_with("NU 31"));
  CHECK(number(get("/bearings?limit=1").at("total")) > 4000);
}

}  // namespace zerk::test
