// Readings and photos from a round.
#include "site.hpp"

namespace zerk::test {

TEST_CASE_METHOD(SmallSite,
                 "a temperature read by hand counts until the next if it is hot, and is never a silent sensor") {
  const auto used_after_ten_days = [&](std::string_view reading) {
    if (!reading.empty()) post(point("F-1") + "/readings", reading);
    const double before = number(first("/schedule?asset=F-1").at("used"));
    host.advance(10 * one_day);
    review();
    return number(first("/schedule?asset=F-1").at("used")) - before;
  };
  const double usual = used_after_ten_days("");
  const double hot = used_after_ten_days(R"({"temp_c":100})");
  CHECK(hot > 1.9 * usual);
  CHECK(used_after_ten_days(R"({"temp_c":100})") == Approx(hot));
  CHECK(used_after_ten_days(R"({"temp_c":25})") == Approx(usual).epsilon(0.01));
  CHECK(get("/alarms").at("total") == 0);
  host.advance(one_day);
  CHECK_THAT(text(post(point("F-1") + "/readings", R"({"temp_c":90})").at("notes")), says("20 °C hotter than usual"));
}

TEST_CASE_METHOD(SmallSite,
                 "heat past the lubricant's limit counts for a week, and its inspection asks for a new reading") {
  const auto used_in = [&](Duration time) {
    const double before = number(first("/schedule?asset=F-1").at("used"));
    host.advance(time);
    review();
    return number(first("/schedule?asset=F-1").at("used")) - before;
  };
  const double usual = used_in(7 * one_day);
  CHECK_THAT(text(post(point("F-1") + "/readings", R"({"temp_c":165})").at("notes")), says("at most 7 days"));
  CHECK_THAT(text(first("/orders?task=inspect").at("reason")), says("Enter a new temperature"));
  CHECK(used_in(7 * one_day) > 10 * usual);
  CHECK(used_in(7 * one_day) == Approx(usual).epsilon(0.01));
}

TEST_CASE_METHOD(SmallSite, "an hour meter read by hand serves the whole machine") {
  post(point("G-1") + "/readings", R"({"hours":5000})");
  const double before = number(first("/schedule?asset=G-1&q=out").at("run_hours"));
  host.advance(10 * one_day);
  post(point("G-1") + "/readings", R"({"hours":5040})");
  CHECK(number(first("/schedule?asset=G-1&q=out").at("run_hours")) == Approx(before + 40));
  host.advance(one_day);
  CHECK(post(point("G-1") + "/readings", R"({"hours":50400})").at("notes").as_array().size() == 1);
}

TEST_CASE_METHOD(SmallSite, "one reading by hand past a limit raises an inspection, once") {
  CHECK(post(point("F-1") + "/readings", R"({"vibration_mm_s":1})").at("notes") == json::array());
  const std::string body = R"({"vibration_mm_s":12,"at":"2026-03-02T11:00Z","by":"Kim"})";
  CHECK_THAT(text(post(point("F-1") + "/readings", body).at("notes")), says("An inspection is ordered"));
  const json::value order = first("/orders?task=inspect");
  CHECK(order.at("priority") == "urgent");
  CHECK_THAT(text(order.at("reason")),
             says("Read by Kim on 2026-03-02: The vibration 12 mm/s is too high: the limit is 4.5 mm/s."));
  post("/orders/complete", R"({"ids":[)" + text(order.at("id")) + "]}");
  post(point("F-1") + "/readings", body);
  CHECK(get("/orders?task=inspect").at("total") == 0);
}

TEST_CASE_METHOD(SmallSite, "a low oil level raises a top-up, unless oil was added at that visit") {
  post(point("G-1") + "/readings", R"({"oil_level":"low"})");
  CHECK(get("/orders?task=top_up").at("total") == 1);
  post(point("G-1") + "/services", R"({"task":"top_up","oil_l":1})");
  CHECK(get("/orders?task=top_up").at("total") == 0);
  host.advance(std::chrono::minutes(5));
  post(point("G-1") + "/readings", R"({"oil_level":"low"})");
  CHECK(get("/orders?task=top_up").at("total") == 0);
  post(point("G-1") + "/readings", R"({"oil_level":"high"})");
  CHECK(get("/orders?task=inspect").at("total") == 1);
}

TEST_CASE_METHOD(SmallSite, "readings that cannot be are refused, and none of them is stored") {
  const std::string readings = point("F-1") + "/readings";
  CHECK_THAT(refusal("POST", readings, "{}"), says("give a temperature"));
  CHECK_THAT(refusal("POST", readings, R"({"oil_level":"low"})"), says("has no oil"));
  CHECK_THAT(refusal("POST", readings, R"({"temp_c":80,"at":"2026-03-03"})"), says("in the future"));
  CHECK(refusal("POST", readings, R"({"temp_c":100,"vibration_mm_s":-1})") ==
        "vibration -1 mm/s is more or less than any instrument reads");
  host.advance(one_day);
  review();
  CHECK(first("/schedule?asset=F-1").at("measured") == 0);
}

TEST_CASE_METHOD(SmallSite, "a photo is stored once with its problem, within limits, and can be removed") {
  const std::string jpeg = std::string("\xFF\xD8\xFF\xE0\0picture", 12);
  const std::string order = text(post(point("F-1") + "/problems", R"({"note":"Leak"})").at("id"));
  const std::string photos = point("F-1") + "/photos?order_id=" + order;
  const json::value id = post(photos, jpeg).at("id");
  CHECK(post(photos, jpeg).at("id") == id);
  CHECK(each("/photos?order_id=" + order, "bytes") == Texts{"12"});
  const HttpResponse picture = send("GET", "/photos/" + text(id));
  CHECK(picture.content_type == "image/jpeg");
  CHECK(picture.body == jpeg);

  CHECK(refusal("POST", photos, "<svg/>") == "the photo is not a JPEG file");
  CHECK_THAT(refusal("POST", photos, jpeg + std::string(1'000'000, 'x')), says("1000000 at most"));
  CHECK_THAT(refusal("POST", point("F-1") + "/photos", jpeg), says("name the order_id"));
  CHECK_THAT(refusal("POST", point("P-1") + "/photos?order_id=" + order, jpeg, 409), says("another point"));
  for (char more = '1'; more <= '9'; ++more) post(photos, jpeg + more);
  CHECK_THAT(refusal("POST", photos, jpeg + "x", 409), says("10 photos already"));

  post("/photos/" + text(id) + "/remove", "{}");
  CHECK(send("GET", "/photos/" + text(id)).status == 404);
  post("/merge", R"({"name":"F-1","into":"P-1"})");
  CHECK(get("/photos?point_id=" + text(first("/points?asset=P-1").at("id"))).at("total") == 9);
}

}  // namespace zerk::test
