#include "connectors/http/routes.hpp"

#include "tests/support/catch.hpp"

namespace zerk::test {

TEST_CASE("a request finds the route that fits it most closely") {
  RouteTable table;
  for (const auto* pattern : {"/{file*}", "/", "/orders/{id}", "/orders/{crew}.ics", "/orders/new", "/p/{a}/{b}"}) {
    table.add("GET", pattern, Role::viewer, {});
  }
  table.add("POST", "/import", Role::planner, {});
  const auto match = [&](std::string_view method, std::string_view target) {
    return table.match(request_for(method, target).value());
  };

  CHECK(match("GET", "/")->route->pattern == "/");
  CHECK(match("GET", "/orders/new?x=1")->route->pattern == "/orders/new");
  CHECK(match("GET", "/orders/7")->params == HttpFields{{"id", "7"}});
  CHECK(match("GET", "/orders/day%20shift.ics")->params == HttpFields{{"crew", "day shift"}});
  CHECK(match("GET", "/p/P-101%2FA/D+E")->params == HttpFields{{"a", "P-101/A"}, {"b", "D+E"}});
  CHECK(match("GET", "/assets/app.js")->params == HttpFields{{"file", "assets/app.js"}});
  CHECK(match("POST", "/nothing").error().status == 404);
  CHECK(match("GET", "/import").error().status == 405);
  CHECK(match("DELETE", "/orders/7").error().headers == HttpFields{{"Allow", "GET, HEAD"}});
  CHECK_THROWS(table.add("POST", "/import", Role::anyone, {}));
}

TEST_CASE("a query is decoded as browsers write it") {
  CHECK(request_for("GET", "/?q=a+b%26c&flag&&x=[1|2]=")->query ==
        HttpFields{{"q", "a b&c"}, {"flag", ""}, {"x", "[1|2]="}});
  const std::string name = "Kühler 1/2 + 50% #?&";
  CHECK(request_for("GET", "/" + percent_encoded(name))->segments == std::vector{name});
}

TEST_CASE("an address that is not text is refused") {
  CHECK(!request_for("GET", GENERATE("/%", "/%4", "/%zz", "/%-1", "/%ff", "/a%00", "/?q=%c3", "*", "")));
}

TEST_CASE("an error's words and a file's name stay text") {
  CHECK(error_response(400, "\"a\"\n").body == R"({"error":"\"a\"\n","errors":[]})");
  CHECK(error_response(400, "\xff").body == R"({"error":"\\xff","errors":[]})");
  CHECK(attachment_header("a.csv").second == R"(attachment; filename="a.csv")");
  CHECK(attachment_header("é\".csv").second ==
        R"(attachment; filename="_C3_A9_22.csv"; filename*=UTF-8''%C3%A9%22.csv)");
}

}  // namespace zerk::test
