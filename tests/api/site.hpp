#pragma once

#include <boost/json/parse.hpp>

#include "daemon/api/api.hpp"
#include "daemon/json/text.hpp"
#include "daemon/review/review.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/look_ups.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/direct_host.hpp"

namespace zerk::test {

using Texts = std::vector<std::string>;

/// On Monday 2 March 2026: P-1 and P-2 are overdue, P-10 and the sump are nearly due, and F-1 is far from it.
inline constexpr std::string_view small_register =
    "asset,point,description,area,route,crew,criticality,bearing,speed_rpm,temp_c,lubrication,lubricant,quantity_g,"
    "oil_l,sump,method,interval_days,lead_days,current_interval_days,last_service,cost centre\n"
    "P-1,DE,Kühlwasserpumpe,Utilities,Pumps,,A,6309,1480,70,,LGMT 2,10,,,fixed,20,,60,2026-02-01,4711\n"
    "P-2,DE,=1+1,Utilities,Pumps,,C,6309,1480,70,,LGMT 2,20,,,fixed,20,,20,2026-02-05,\n"
    "P-10,DE,Насос,Utilities,Pumps,,,6309,1480,70,,LGMT 2,30,,,fixed,100,1,10,2025-11-26,\n"
    "F-1,DE,Fan,Kiln,,fitters,,6309,1480,70,,LGHP 2,,,,,,,,2026-02-20,\n"
    "G-1,in,Gearbox,Kiln,,,,,,,oil_bath,VG 220,,40,G-1,fixed,50,1,100,2026-01-15,\n"
    "G-1,out,Gearbox,Kiln,,,,,,,oil_bath,VG 220,,40,G-1,fixed,50,1,100,2026-01-15,\n";

inline constexpr std::string_view small_stock =
    "lot,bearing,quantity,packed,store\n"
    "L-new,6205-2Z,10,2025-12-01,Main\n"
    "L-good,6205-2Z,3,2025-01-01,Main\n"
    "L-old,6205-2Z,2,2019-01-01,Main\n";

inline double number(const json::value& value) { return value.to_number<double>(); }
inline std::string text(const json::value& value) {
  return value.is_string() ? std::string(value.get_string()) : json_text(value);
}

/// The API over a scratch database, called as the web server calls it.
struct Site {
  Site() { add_api_routes(routes, host); }

  HttpResponse send(std::string_view method, const std::string& target, std::string_view body = "") {
    HttpRequest request = request_for(method, "/api/v1" + target).value();
    request.body = body;
    const auto match = routes.match(request);
    return match ? match->route->handler({request, match->params, caller}) : match.error();
  }

  json::value ask(std::string_view method, const std::string& target, std::string_view body = "", int status = 200) {
    const HttpResponse response = send(method, target, body);
    INFO(method << " " << target << ": " << response.body.substr(0, 500));
    REQUIRE(response.status == status);
    return json::parse(response.body);
  }
  json::value get(const std::string& target) { return ask("GET", target); }
  json::value post(const std::string& target, std::string_view body) { return ask("POST", target, body); }
  json::value first(const std::string& target) { return get(target).at("items").at(0); }
  std::string refusal(std::string_view method, const std::string& target, std::string_view body = "",
                      int status = 400) {
    return text(ask(method, target, body, status).at("error"));
  }

  /// One field of every item.
  Texts each(const std::string& target, std::string_view field) {
    Texts values;
    const json::value list = get(target);
    for (const json::value& item : list.at("items").as_array()) values.push_back(text(item.at(field)));
    return values;
  }

  void load(const std::string& kind, std::string_view file) {
    const json::value report = post("/imports/" + kind, file);
    INFO(json_text(report.at("errors")));
    REQUIRE(report.at("applied").as_bool());
    review();
  }
  void review() {
    host.write([&](WriteTx& tx) {
      for (const SubjectId id : all_subjects(tx.db())) zerk::review(tx, id, host.now());
    });
  }

  std::string point(const std::string& asset) { return "/points/" + text(first("/points?asset=" + asset).at("id")); }
  std::string order(const std::string& asset) { return text(first("/orders?q=" + asset + "%20DE").at("id")); }

  DirectHost host;
  RouteTable routes;
  Caller caller{"", Role::planner};
};

struct SmallSite : Site {
  SmallSite() {
    load("register", small_register);
    load("stock", small_stock);
  }
};

}  // namespace zerk::test
