#include "site.hpp"

namespace zerk::test {

TEST_CASE_METHOD(Site, "how long pages take with 100,000 points", "[.speed]") {
  constexpr int points = 100'000;
  constexpr std::size_t runs = 11;
  std::string rows =
      "asset,point,description,area,route,crew,criticality,bearing,speed_rpm,temp_c,lubricant,last_service,current_"
      "interval_days\n";
  for (int i = 0; i < points; ++i) {
    rows += fmt::format("PM-{:05},{},Cooling water pump {},Area {},Route {},{},{},63{:02},1480,{},LGMT 2,{},90\n",
                        i / 2, i % 2 == 0 ? "DE" : "NDE", i / 2, i / 2500, i / 100, i % 10 == 0 ? "fitters" : "lube",
                        "ABC"[i % 3], 5 + i % 12, 60 + i % 31, rfc3339(host.now() - (i * 7919 % 250) * one_day));
  }
  load("register", rows);
  fmt::print("{} open orders\n", text(get("/overview").at("open")));
  for (const char* target : {"/schedule?limit=50",
                             "/schedule?limit=50&offset=90000",
                             "/schedule?limit=50&crew=lube",
                             "/schedule?limit=50&route=Route%20512",
                             "/schedule?limit=50&task=grease",
                             "/schedule?limit=50&q=pump",
                             "/schedule?limit=50&q=pm-31415",
                             "/schedule?limit=50&q=grease%20water&criticality=A",
                             "/schedule?limit=50&q=e",
                             "/schedule?limit=50&sort=-due",
                             "/schedule?limit=50&sort=-used",
                             "/schedule?limit=50&sort=asset",
                             "/schedule?limit=50&sort=-asset",
                             "/schedule?limit=50&sort=criticality",
                             "/schedule?limit=50&sort=order_id",
                             "/points?limit=50",
                             "/points?limit=50&q=pm-31415",
                             "/points?asset=PM-31415&point=DE",
                             "/points/54321",
                             "/points/54321/history",
                             "/orders?limit=50",
                             "/orders?limit=50&q=pm-31415",
                             "/overview",
                             "/choices",
                             "/rounds",
                             "/stops?round=lube/Route%20512/LGMT%202",
                             "/workload",
                             "/purchases",
                             "/comparison",
                             "/calendar/lube.ics",
                             "/schedule.csv"}) {
    std::vector<double> ms;
    while (ms.size() < runs) {
      // A write empties the reading connection's cache, as it does all the time under load.
      post("/points/1/problems", fmt::format(R"({{"note":"{} {}"}})", target, ms.size()));
      const auto start = std::chrono::steady_clock::now();
      REQUIRE(send("GET", target).status == 200);
      ms.push_back(std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
    }
    std::ranges::sort(ms);
    fmt::print("{:55} best {:7.1f} ms, median {:7.1f} ms\n", target, ms.front(), ms[runs / 2]);
  }
}

}  // namespace zerk::test
