#pragma once

#include "site.hpp"

namespace zerk::test {

/// It is noon on Monday 2 March 2026. Each row is a greasing of 6 minutes, by the calendar.
struct WeekSite : Site {
  /// Each line gives the asset, point, interval in days and last service, and may add a machine state and an area.
  void plant(const Texts& lines) {
    std::string file =
        "asset,point,interval_days,last_service,machine_state,area,lubricant,quantity_g,minutes,external_id\n";
    for (const std::string& line : lines) {
      const auto cells = std::ranges::count(line, ',') + 1;
      file += fmt::format("{}{}{},EP2,10,6,EQ-{}\n", line, cells < 5 ? "," : "", cells < 6 ? ",Mill" : "",
                          split(line, ',').front());
    }
    load("register", file);
  }

  /// As "asset point day why".
  Texts days(const std::string& query = "") {
    Texts all;
    const json::value jobs = get("/week/jobs" + query);
    for (const json::value& job : jobs.at("items").as_array())
      all.push_back(fmt::format("{} {} {} {}", text(job.at("asset")), text(job.at("point")),
                                text(job.at("day")).substr(5), text(job.at("why"))));
    std::ranges::sort(all);
    return all;
  }

  std::string order(const std::string& asset) { return text(first("/orders?asset=" + asset).at("id")); }
  json::value plan(std::string_view body = "{}") { return post("/week/plan", body); }
  std::string round_on(const std::string& day) { return text(first("/week?week=" + day + "&day=" + day).at("id")); }
  Texts stops(const std::string& round, std::string_view field, const std::string& more = "") {
    return each("/stops?round=" + percent_encoded(round) + more, field);
  }
  void complete(const std::string& id) {
    REQUIRE(post("/orders/complete", R"({"ids":[)" + id + "]}").at("refused") == json::array());
  }
  void go_to(std::string_view time) {
    host.clock = at(time);
    review();
  }
};

}  // namespace zerk::test
