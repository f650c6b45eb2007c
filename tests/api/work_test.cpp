#include "site.hpp"
#include "storage/records/intake_log.hpp"

namespace zerk::test {

TEST_CASE_METHOD(Site, "a preview says what would change, by the file's own headings, and stores nothing") {
  const std::string file = "Thing,Every\nP-1,30\nP-2,often\n";
  const std::string target = "/imports/register?map=asset%3DThing&map=interval_days%3DEvery";
  const json::value preview = post(target + "&dry_run=true", file);
  CHECK(preview.at("added") == 1);
  CHECK(preview.at_pointer("/errors/0/row") == 3);
  CHECK(preview.at_pointer("/errors/0/value") == "often");
  CHECK(post(target, file).at("applied") == false);
  CHECK(get("/points").at("total") == 0);
  CHECK(post(target + "&skip_bad_rows=true", file).at("applied") == true);
  CHECK(each("/schedule", "asset") == Texts{"P-1"});
}

TEST_CASE_METHOD(SmallSite, "an edit takes units and empty cells, keeps the key, and names each faulty cell") {
  const std::string fan = point("F-1");
  const json::value edited = ask("PATCH", fan, R"({"cells":{"temp_c":"185 °F","area":"","colour":"red"},"by":"Ana"})");
  CHECK(edited.at_pointer("/cells/temp_c") == "85");
  CHECK(edited.at_pointer("/cells/colour") == "red");
  CHECK(!edited.at("cells").as_object().contains("area"));
  CHECK(edited.at_pointer("/audit/0/by") == "Ana");
  CHECK(ask("PATCH", fan, R"({"cells":{"temp_c":"hot","speed_rpm":"fast"}})", 400).at("errors").as_array().size() == 2);
  CHECK_THAT(refusal("PATCH", fan, R"({"cells":{"point":"NDE"}})"), says("the key cannot change"));
  CHECK_THAT(refusal("POST", "/points", R"({"cells":{"asset":"F-1","point":"DE"}})", 409), says("already"));
  CHECK(get(fan).at("cells") == edited.at("cells"));
}

TEST_CASE_METHOD(SmallSite, "fifteen degrees more halve the interval in a what-if, which stores nothing") {
  const json::value before = get(point("F-1"));
  const auto interval_at = [&](int temp_c) {
    const auto body = fmt::format(R"({{"point_id":{},"cells":{{"temp_c":"{}"}}}})", text(before.at("id")), temp_c);
    return number(post("/assess", body).at("interval_h"));
  };
  CHECK(interval_at(70) == number(before.at_pointer("/assessment/interval_h")));
  CHECK(interval_at(100) == Approx(interval_at(85) / 2));
  CHECK(get(point("F-1")) == before);
  CHECK(ask("POST", "/assess", R"({"cells":{"bearing":"6309"}})", 400).at_pointer("/errors/0/column") == "speed_rpm");
}

TEST_CASE_METHOD(SmallSite, "many orders are acted on at once, and each refusal has its cause") {
  const json::value outcome =
      post("/orders/complete", fmt::format(R"({{"ids":[{},777,{}]}})", order("P-1"), order("P-2")));
  CHECK(outcome.at("items").as_array().size() == 2);
  CHECK(json_text(outcome.at("refused")) == R"([{"id":777,"message":"there is no order 777"}])");
}

TEST_CASE_METHOD(SmallSite, "only a planner acts in another's name") {
  const auto recorded_by = [&](const Caller& who, std::string_view body) {
    caller = who;
    host.advance(one_day);
    return text(post(point("F-1") + "/services", body).at("by"));
  };
  CHECK(recorded_by({"kim", Role::technician}, R"({"by":"Ana"})") == "kim");
  CHECK(recorded_by({"lee", Role::planner}, R"({"by":"Ana"})") == "Ana");
  CHECK(recorded_by({"lee", Role::planner}, "{}") == "lee");
}

TEST_CASE_METHOD(SmallSite, "work sent twice is recorded once, counts in the overview, and can be taken back") {
  const std::string late = R"({"at":"2026-03-02T09:00:00Z","quantity_g":25})";
  const json::value service = post(point("P-1") + "/services", late);
  CHECK(post(point("P-1") + "/services", late) == service);
  post(point("G-1") + "/services", "{}");
  post("/orders/skip", R"({"reason":"Locked out","ids":[)" + order("P-2") + "]}");
  CHECK(each("/services", "asset") == Texts{"G-1", "P-1"});
  CHECK(each("/services?right_amount=false", "asset") == Texts{"P-1"});
  CHECK(get("/services?point_id=6").at("total") == 1);
  CHECK(get("/overview").at("compliance") == json::parse(R"({"days":90,"done":2,"skipped":1,"on_time":1,
    "right_lubricant":2,"right_amount":1,"time_tolerance":0.1,"amount_tolerance":0.2,"missed":2,"with_lubricant":2,
    "with_amount":2,"questioned":1})"));
  CHECK(each("/services?questioned=true", "asset") == Texts{"P-1"});
  CHECK(post("/services/" + text(service.at("id")) + "/undo", "").at_pointer("/orders/0/status") == "open");
  CHECK(each("/services", "asset") == Texts{"G-1"});
}

TEST_CASE_METHOD(SmallSite, "the overview counts the plant, and the revision follows its changes") {
  const json::value overview = get("/overview");
  const std::map<std::string, int> expected{{"points", 6}, {"lots", 3},          {"open", 3},           {"overdue", 3},
                                            {"urgent", 1}, {"due_this_week", 3}, {"spares_expiring", 1}};
  for (const auto& [name, count] : expected) CHECK(name + text(overview.at(name)) == name + std::to_string(count));
  CHECK(json_text(get("/choices").at("crews")) == R"(["fitters","lube"])");
  const json::value before = get("/revision");
  CHECK(get("/revision") == before);
  post(point("P-1") + "/problems", R"({"note":"Leaks"})");
  CHECK(get("/revision") != before);
}

TEST_CASE_METHOD(SmallSite, "an inspection is due this week, shows while it is put off, and has no right amount") {
  const std::string id = text(post(point("F-1") + "/problems", R"({"note":"Smoke","urgent":true})").at("id"));
  CHECK(get("/overview").at("due_this_week") == 4);
  CHECK(each("/orders?scheduled=false", "id") == Texts{id});
  post("/orders/skip", R"({"reason":"Locked out","ids":[)" + id + "]}");
  post("/orders/defer", R"({"until":"2026-03-05","reason":"Running","ids":[)" + order("P-1") + "]}");
  CHECK(get("/overview").at("put_off") == 2);
  CHECK(each("/orders?state=put_off", "put_off_until") == Texts{"2026-03-05T00:00:00Z", "2026-03-03T12:00:00Z"});
  CHECK(first("/schedule?q=P-1%20Kühl").at("put_off_until") == "2026-03-05T00:00:00Z");

  host.advance(one_day);
  review();
  post("/orders/complete",
       R"({"finding":"Nothing wrong","ids":[)" + text(first("/orders?task=inspect").at("id")) + "]}");
  CHECK(first("/services").at("finding") == "Nothing wrong");
  const json::value compliance = get("/overview").at("compliance");
  CHECK(compliance.at("done") == 1);
  CHECK(compliance.at("right_amount") == 0);
  CHECK(compliance.at("with_amount") == 0);
}

TEST_CASE_METHOD(SmallSite, "the store says which lot to issue first, and what to do with an expired one") {
  CHECK(each("/lots", "lot") == Texts{"L-old", "L-good", "L-new"});
  CHECK(each("/lots", "issue_first") == Texts{"false", "true", "false"});
  CHECK_THAT(text(first("/lots?expired=true").at("advice")), says("Scrap it or ask the maker"));
  const std::string issue = "/lots/" + text(first("/lots?q=good").at("id")) + "/issue";
  CHECK_THAT(refusal("POST", issue, R"({"quantity":4})", 409), says("only 3 left"));
  CHECK(post(issue, R"({"quantity":3})").at("in_stock") == 0);
  CHECK(each("/lots?expired=false", "issue_first") == Texts{"true"});
}

TEST_CASE_METHOD(SmallSite, "intake adds up each source's counters, and lists a tag until a row names it") {
  host.configure(
      "[broker]\nurl = \"mqtt://127.0.0.1:1883\"\n[[source]]\nformat = \"kepware\"\ntopic = \"iotgateway\"\n");
  host.write([&](WriteTx& tx) {
    for (const Counter& counter : std::vector<Counter>{{"kepware", "messages", 9, host.now()},
                                                       {"kepware", "readings", 40},
                                                       {"kepware", "future", 2},
                                                       {"kepware", "malformed", 1},
                                                       {"zerk", "malformed", 4}}) {
      add_to_counter(tx.db(), counter);
    }
    add_unmatched(tx.db(), {"Kiln.Fan.T", "kepware", host.now(), 71, 40});
  });
  const json::value intake = get("/intake");
  CHECK(intake.at_pointer("/sources/0/last_message").is_null());
  CHECK(intake.at_pointer("/sources/1") == json::parse(R"({"name":"kepware","format":"kepware","topic":"iotgateway",
    "messages":9,"readings":40,"rejected":3,"last_message":"2026-03-02T12:00:00Z"})"));
  CHECK(json_text(intake.at("reasons")) == R"([{"reason":"malformed","count":5},{"reason":"future","count":2}])");
  CHECK(each("/tags", "tag") == Texts{"Kiln.Fan.T"});
  ask("PATCH", point("F-1"), R"({"cells":{"temp_tag":"Kiln.Fan.T"}})");
  CHECK(each("/tags", "tag").empty());
}

}  // namespace zerk::test
