#include <set>

#include "connectors/web/assets.hpp"
#include "site.hpp"
#include "storage/db/sql.hpp"
#include "storage/records/alarms.hpp"
#include "storage/records/intake_log.hpp"

namespace zerk::test {
namespace {

const json::value& document() {
  static const json::value parsed = json::parse(openapi_text());
  return parsed;
}

bool has_type(const json::value& value, const json::value& type) {
  if (type.is_array())
    return std::ranges::any_of(type.get_array(), [&](const auto& one) { return has_type(value, one); });
  if (value.is_number()) return type == "number" || (type == "integer" && value.is_int64());
  return type == (value.is_null()     ? "null"
                  : value.is_bool()   ? "boolean"
                  : value.is_string() ? "string"
                  : value.is_array()  ? "array"
                                      : "object");
}

/// Notes each named schema that a value was held against.
void check_against(const json::value& value, const json::value& node, std::set<std::string>& met) {
  const json::object& schema = node.as_object();
  if (const auto* reference = schema.if_contains("$ref")) {
    met.insert(text(*reference));
    return check_against(value, document().at_pointer(text(*reference).substr(1)), met);
  }
  if (const auto* either = schema.if_contains("oneOf"))
    return check_against(value, either->at(value.is_null() ? 1 : 0), met);
  INFO(json_text(value).substr(0, 200));
  REQUIRE(has_type(value, schema.at("type")));
  if (const auto* choices = schema.if_contains("enum")) CHECK(std::ranges::count(choices->as_array(), value) == 1);
  if (value.is_string() && schema.contains("format")) CHECK(parse_time(text(value), Zone()));
  if (value.is_array()) {
    for (const json::value& item : value.get_array()) check_against(item, schema.at("items"), met);
  }
  if (!value.is_object() || !schema.contains("required")) return;
  for (const json::value& name : schema.at("required").as_array()) {
    INFO(text(name));
    REQUIRE(value.get_object().contains(text(name)));
    check_against(value.at(text(name)), schema.at("properties").at(text(name)), met);
  }
}

bool served_elsewhere(std::string_view path) { return path == "/api/v1/session"; }

}  // namespace

TEST_CASE_METHOD(Site, "the route table holds each described path with its role, the app's files and nothing else") {
  std::set<std::string> described, served;
  for (const auto& path : document().at("paths").as_object()) {
    for (const auto& method : path.value().as_object()) {
      if (served_elsewhere(path.key())) continue;
      const bool list = method.value().as_object().contains("x-list");
      for (const auto& ending : list ? Texts{"", ".csv", ".xlsx"} : Texts{""}) {
        described.insert(upper(method.key()) + " " + std::string(path.key()) + ending + " " +
                         text(method.value().at("x-role")));
      }
    }
  }
  for (const WebAsset& asset : web_assets()) described.insert(fmt::format("GET {} public", asset.path));
  for (const HttpRoute& route : routes.routes())
    served.insert(fmt::format("{} {} {}", route.method, route.pattern, name_of(route.role)));
  CHECK(served == described);
}

TEST_CASE_METHOD(SmallSite, "every answer has the described fields, and every list sorts by each of them") {
  host.write([&](WriteTx& tx) {
    save_alarm(tx.db(), "2", 2, {AlarmKind::too_hot, Signal::temp, host.now(), "Hot"});
    keep_rejections(tx.db(), {{host.now(), "zerk", "t", Rejection::malformed, "not JSON", "{"}});
    add_to_counter(tx.db(), {"zerk", "malformed", 1, host.now()});
    add_unmatched(tx.db(), {"T1", "kepware", host.now(), 1.5, 2});
    run_sql(tx.db(), "INSERT INTO moved VALUES (1, 'grease', 0, 0.5, 9, 900, 9, 0, 'grease', 5, 300, 3, 0, 'Why')");
  });
  std::set<std::string> met, called;
  const auto check = [&](const std::string& method, const std::string& path, const std::string& target,
                         std::string_view body) {
    INFO(method << " " << target);
    const json::value& operation = document().at("paths").at("/api/v1" + path).at(lower(method));
    called.insert(text(operation.at("operationId")));
    const json::value answer = ask(method, target, body);
    check_against(answer, operation.at_pointer("/responses/200/content/application~1json/schema"), met);
    const std::string joiner = target.find('?') == std::string::npos ? "?" : "&";
    CHECK_THAT(refusal(method, target + joiner + "nonsense=1", body), says("\"nonsense\" is not known"));
    if (!operation.as_object().contains("x-list")) return;
    for (const auto& field : answer.at("items").at(0).as_object()) {
      if (field.key() != "cells")
        CHECK(get(target + joiner + "sort=-" + std::string(field.key())).at("total") == answer.at("total"));
    }
    for (const char* ending : {".csv", ".xlsx"})
      CHECK(send("GET", std::string(target).insert(std::min(target.find('?'), target.size()), ending)).status == 200);
  };
  const std::string ids = R"({"ids":[99,)" + order("P-1") + "]";
  for (const char* action : {"assign", "start", "defer", "skip", "undo", "cancel", "undo", "complete"}) {
    const std::string path = std::string("/orders/") + action;
    check("POST", path, path, ids + R"(,"assignee":"Kim","until":"2026-03-09","reason":"Guard"})");
  }
  check("POST", "/points", "/points", R"({"cells":{"asset":"N","interval_days":"9"}})");
  check("PATCH", "/points/{id}", point("F-1"), R"({"cells":{"temp_c":"90"}})");
  check("POST", "/points/{id}/services", point("F-1") + "/services", "{}");
  check("POST", "/services/{id}/undo", "/services/2/undo", "{}");
  check("POST", "/points/{id}/problems", point("F-1") + "/problems", R"({"note":"Noisy"})");
  load("telemetry", "ts,asset,point,temp_c\n2026-03-01T10:00Z,P-1,DE,80\n2026-03-01T11:00Z,P-1,DE,81\n");
  for (const char* hour : {"10", "11"}) {
    check("POST", "/points/{id}/voids", "/points/1/voids",
          fmt::format(R"({{"signal":"temp_c","from":"2026-03-01T{0}:00Z","to":"2026-03-01T{0}:30Z","reason":"Wire"}})",
                      hour));
  }
  check("POST", "/voids/{id}/undo", "/voids/1/undo", "{}");
  check("POST", "/assess", "/assess", R"({"cells":{"bearing":"6309","speed_rpm":"1480"}})");
  check("POST", "/lots", "/lots", R"({"cells":{"lot":"L-4","bearing":"6309","packed":"2026-01-01"}})");
  check("POST", "/lots/{id}/issue", "/lots/7/issue", R"({"quantity":1})");
  check("POST", "/imports/{kind}", "/imports/register", "asset,point,temp_c\nF-1,DE,75\nF-2,DE,hot\n");
  check("POST", "/points/{id}/tasks", "/points/1/tasks", R"({"cells":{"task":"Check noise","interval_h":"500"}})");
  check("PATCH", "/points/{id}/tasks/{task_id}",
        "/points/1/tasks/" + text(get("/points/1").at_pointer("/tasks/1/task_id")),
        R"({"cells":{"interval_h":"400"},"from":"now"})");
  check("POST", "/gaps/fill", "/gaps/fill", R"({"ids":[1,99],"cells":{"temp_c":"71"}})");
  check("POST", "/comparison/adopt", "/comparison/adopt", R"({"ids":[1]})");
  check("POST", "/points/{id}/nameplate", "/points/1/nameplate", R"({"bearing":"6310","frame":"160M"})");
  check("POST", "/rename", "/rename", R"({"name":"N","to":"N-2"})");
  check("POST", "/merge", "/merge", R"({"name":"N-2","into":"P-10"})");
  check("POST", "/delete", "/delete", R"({"name":"L-4"})");
  check("POST", "/lubricants", "/lubricants", R"({"name":"Blue","kind":"grease"})");
  check("POST", "/lubricants/remove", "/lubricants/remove", R"({"name":"Blue"})");
  check("GET", "/mounting", "/mounting?bearing=22218EK&clearance_before_mm=0.09", "");
  check("GET", "/stops", "/stops?round=" + percent_encoded(text(first("/rounds?q=pumps").at("id"))), "");
  check("PATCH", "/settings", "/settings",
        R"({"crews":[{"name":"lube","hours_per_day":8}],"guns":[{"name":"G","grams_per_stroke":1}]})");
  check("POST", "/points/{id}/orders", "/points/4/orders",
        R"({"title":"Align","day":"2026-03-03","machine_state":"stopped"})");
  load("telemetry", "ts,asset,point,running\n2026-03-02T11:50Z,F-1,DE,0\n");
  for (const char* month : {"04", "05"})
    check("POST", "/shutdowns", "/shutdowns", fmt::format(R"({{"from":"2026-{0}-01","to":"2026-{0}-03"}})", month));
  check("POST", "/shutdowns/{id}/release", "/shutdowns/1/release", "{}");
  check("POST", "/shutdowns/{id}/move", "/shutdowns/2/move", R"({"from":"2026-11-01","to":"2026-11-03"})");
  check("POST", "/shutdowns/{id}/remove", "/shutdowns/2/remove", "{}");
  check("POST", "/release", "/release", R"({"until":"2026-03-05"})");
  check("POST", "/week/plan", "/week/plan", "{}");
  check("POST", "/work-orders", "/work-orders", "{}");
  check("POST", "/imports/completions", "/imports/completions", "order_id,done_at\n99,2026-03-02\n");
  check("POST", "/points/{id}/readings", "/points/4/readings", R"({"temp_c":60})");
  for (const char* jpeg : {"\xFF\xD8\xFF one", "\xFF\xD8\xFF two"})
    check("POST", "/points/{id}/photos", "/points/1/photos?service_id=1", jpeg);
  check("POST", "/photos/{id}/remove", "/photos/2/remove", "{}");
  for (const auto& path : document().at("paths").as_object()) {
    const std::string own = text(path.key()).substr(std::string_view("/api/v1").size());
    if (served_elsewhere(path.key()) || !path.value().as_object().contains("get") || own == "/stops" ||
        own == "/mounting" || own == "/deliveries" || own == "/photos/{id}" || own.ends_with(".ics"))
      continue;
    std::string target = own;
    if (const auto place = target.find("{id}"); place != std::string::npos) target.replace(place, 4, "1");
    check("GET", own, target, "");
  }
  // The session's, the deliveries', a photo and the calendar are what is left.
  std::size_t operations = 0;
  for (const auto& path : document().at("paths").as_object()) operations += path.value().as_object().size();
  CHECK(called.size() == operations - 6);
  for (const char* nested : {"AuditEntry", "Factor", "MethodAnswer", "Refusal", "RowChange", "Fault", "ReasonCount",
                             "PointTask", "EarlierSetting", "Cause", "CauseValue", "Gap", "Void"}) {
    CHECK(met.contains(std::string("#/components/schemas/") + nested));
  }
}

TEST_CASE_METHOD(SmallSite, "bad input is refused by name") {
  CHECK_THAT(refusal("GET", "/schedule?crwe=lube"), says("did you mean crew?"));
  CHECK_THAT(refusal("GET", "/schedule?task=paint"), says("task \"paint\" is not known: choose from grease, refill"));
  CHECK_THAT(refusal("GET", "/schedule?sort=-colour"), says("sort \"colour\" is not known"));
  CHECK_THAT(refusal("GET", "/schedule?limit=10001"), says("limit is 10001, but must be at most 10000"));
  CHECK_THAT(refusal("GET", "/schedule?offset=-1"), says("offset is -1, but must be at least 0"));
  CHECK_THAT(refusal("GET", "/schedule?limit=few"), says("limit must be a whole number, not \"few\""));
  CHECK_THAT(refusal("GET", "/schedule?due_before=soon"), says("due_before:"));
  CHECK_THAT(refusal("GET", "/schedule?area=a&area=b"), says("area is given more than once"));
  CHECK_THAT(refusal("GET", "/orders?overdue=1"), says("overdue must be true or false"));
  CHECK_THAT(refusal("GET", "/stops"), says("round is missing"));
  CHECK_THAT(refusal("GET", "/points/-5", "", 404), says("no point or lot with the id -5"));
  CHECK_THAT(refusal("POST", "/orders/complete", "{"), says("the body is not JSON"));
  CHECK_THAT(refusal("POST", "/orders/complete", "[1]"), says("the body must be an object"));
  CHECK_THAT(refusal("POST", "/orders/complete", R"({"ids":["1"]})"), says("each of ids must be a whole number"));
  CHECK_THAT(refusal("POST", "/orders/complete", R"({"ids":[1],"quantity":5})"), says("quantity_g"));
  CHECK_THAT(refusal("POST", "/orders/defer", R"({"ids":[1]})"), says("the body lacks until"));
  CHECK_THAT(refusal("POST", "/assess", R"({"cells":{"temp_c":70}})"), says("temp_c must be text"));
}

TEST_CASE_METHOD(SmallSite, "a failing database answers 503 with the cause") {
  const std::string services = point("P-1") + "/services";
  host.disk_full = true;
  CHECK(refusal("POST", services, "{}", 503) == "the disk is full");
}

TEST_CASE_METHOD(Site, "a browser that has one of the app's files is not sent it again") {
  HttpRequest request = request_for("GET", "/app.js").value();
  const auto fetch = [&] { return routes.match(request)->route->handler({request}); };
  CHECK(fetch().body == web_asset("/app.js")->bytes);
  request.headers.emplace_back("if-none-match", find_field(fetch().headers, "ETag").value());
  CHECK(fetch().status == 304);
}

}  // namespace zerk::test
