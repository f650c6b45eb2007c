#include "gated_site.hpp"
#include "storage/records/meta.hpp"

namespace zerk::test {
namespace {

struct SmallSite : GatedSite {
  explicit SmallSite(std::string_view toml = "") : GatedSite(toml) {
    const auto who = [](const HttpCall& call) { return HttpResponse{200, "text/plain", call.caller.name}; };
    routes.add("GET", "/read", Role::viewer, who);
    routes.add("POST", "/plan", Role::planner, who);
    routes.add("GET", "/calendar/{crew}.ics", Role::viewer, who);
  }
  Result<void> exposure() {
    return host.query([&](const Database& db) { return check_exposure(host.settings()->http, db); });
  }
};

TEST_CASE("loopback with no accounts needs no set-up, but is closed to other sites' pages") {
  SmallSite site;
  CHECK(site.exposure());
  CHECK(site.send("GET", "/read").status == 200);
  CHECK(site.send("POST", "/plan").status == 200);
  CHECK(site.send("POST", "/plan", {{"origin", "http://127.0.0.1:8470"}}).status == 200);
  CHECK(site.send("POST", "/plan", {{"origin", "http://other.example"}}).status == 403);
  CHECK(site.send("POST", "/plan", {{"sec-fetch-site", "cross-site"}}).status == 403);
  CHECK(site.send("GET", "/read", {{"host", "other.example:8470"}}).status == 403);
  CHECK(site.send("GET", "/read", {{"x-forwarded-for", "192.0.2.7"}}).status == 401);
  CHECK(site.send("GET", "/nothing").status == 404);
  CHECK(site.try_login("anyone", good_password).status == 409);

  const auto session = body_of(site.send("GET", "/api/v1/session"));
  CHECK(session.at("role") == "planner");
  CHECK(session.at("user").is_null());
  CHECK(session.at("accounts") == false);
  CHECK(session.at("simulated") == false);
  site.change([](Database& db) { set_meta(db, "simulated", 1); });
  CHECK(body_of(site.send("GET", "/api/v1/session")).at("simulated") == true);
}

TEST_CASE("a server that others can reach needs accounts, and stays shut when the last is removed") {
  SmallSite site(GENERATE("[http]\nlisten = '0.0.0.0:8470'", "[http]\nbehind_proxy = true"));
  CHECK_THAT(site.exposure().error().message, says("zerk user add"));
  site.add("pat", Role::planner);
  CHECK(site.exposure());
  const auto pat = site.log_in("pat");
  site.change([](Database& db) { remove_account(db, "pat"); });
  CHECK(site.send("GET", "/read").status == 401);
  CHECK(site.send("GET", "/read", pat).status == 401);
  CHECK(body_of(site.send("GET", "/api/v1/session")).at("role").is_null());
}

TEST_CASE("a session reads by its cookie, writes only with its own CSRF token, and ends") {
  SmallSite site;
  site.add("Pat", Role::planner);
  CHECK(site.send("GET", "/read").status == 401);
  const auto pat = site.log_in("pat");
  const auto elsewhere = site.log_in("PAT");
  CHECK(site.send("GET", "/read", {pat[0]}).body == "Pat");
  CHECK(site.send("POST", "/plan", pat).status == 200);
  CHECK(site.send("POST", "/plan", {pat[0]}).status == 403);
  CHECK(site.send("POST", "/plan", {pat[0], elsewhere[1]}).status == 403);
  CHECK(site.send("GET", "/read", bearing(pat[0].second.substr(pat[0].second.find('=') + 1))).status == 401);

  SECTION("by logging out, which leaves the other") {
    CHECK(body_of(site.send("DELETE", "/api/v1/session", pat)).at("role").is_null());
    CHECK(site.send("GET", "/read", elsewhere).status == 200);
  }
  SECTION("with age") { site.host.advance(Gate::session_lifetime); }
  SECTION("with a new password") {
    REQUIRE(site.change([](Database& db) { return change_password(db, "pat", "another hash"); }));
  }
  SECTION("with its account, even if the name is used again") {
    site.change([](Database& db) { remove_account(db, "pat"); });
    site.add("Pat", Role::planner);
  }
  CHECK(site.send("GET", "/read", pat).status == 401);
}

TEST_CASE("the cookie is Secure where the proxy speaks HTTPS") {
  SmallSite site("[http]\nbehind_proxy = true");
  site.add("pat", Role::viewer);
  const auto response = site.try_login("pat", good_password, {{"x-forwarded-proto", "https"}});
  CHECK_THAT(find_field(response.headers, "Set-Cookie").value(), says("HttpOnly") && says("Secure"));
}

TEST_CASE("wrong passwords are limited, without locking the owner out elsewhere") {
  SmallSite site;
  site.add("pat", Role::planner);
  CHECK(site.try_login("nobody", "wrong").body == site.try_login("pat", "wrong").body);
  for (const auto* name : {"PAT", "Pat", " pat", "paT"}) CHECK(site.try_login(name, "wrong").status == 401);
  const auto refusal = site.try_login("pat", good_password);
  CHECK(refusal.status == 429);
  CHECK(find_field(refusal.headers, "Retry-After") == "900");
  SECTION("from another address") { site.peer = "192.0.2.7"; }
  SECTION("later") { site.host.advance(LoginThrottle::window); }
  CHECK(site.try_login("pat", good_password).status == 200);
}

TEST_CASE("a login that is not two texts is refused") {
  SmallSite site;
  site.add("pat", Role::planner);
  for (const auto* body : {"", "[]", "{", R"({"name":"pat"})", R"({"name":"pat","password":1})"}) {
    CHECK(site.send("POST", "/api/v1/session", {}, body).status == 400);
  }
}

TEST_CASE("a token does no more than its user, and no longer than it lasts") {
  SmallSite site;
  site.add("pat", Role::planner);
  const auto token = site.token({.user = "pat", .expires = site.host.now() + one_day}).value();
  CHECK(site.send("POST", "/plan", bearing(token.secret)).status == 200);
  CHECK(site.change([](Database& db) { return all_tokens(db, TokenKind::api); }).at(0).last_used == site.host.now());
  CHECK(read_file(site.host.files.path("zerk.db-wal")).find(token.secret) == std::string::npos);

  REQUIRE(site.change([](Database& db) { return change_role(db, "pat", Role::technician); }));
  CHECK(site.send("POST", "/plan", bearing(token.secret)).status == 403);
  CHECK_FALSE(site.token({.user = "pat", .role = Role::planner}));
  SECTION("revoked") {
    site.change([&](Database& db) { remove_token(db, TokenKind::api, token.token.id); });
  }
  SECTION("expired") { site.host.advance(one_day); }
  CHECK(site.send("GET", "/read", bearing(token.secret)).status == 401);
}

TEST_CASE("only a viewer's token may stand in an address, and only in the calendar's") {
  SmallSite site;
  site.add("pat", Role::planner);
  const std::string viewers = site.token({.user = "pat", .role = Role::viewer})->secret;
  CHECK(site.send("GET", "/calendar/lube.ics?token=" + viewers).status == 200);
  CHECK(site.send("GET", "/read?token=" + viewers).status == 401);
  CHECK(site.send("GET", "/calendar/lube.ics?token=" + site.token({.user = "pat"})->secret).status == 401);
}

TEST_CASE("a full disk refuses a login and still lets a token read") {
  SmallSite site;
  site.add("pat", Role::viewer);
  const auto token = bearing(site.token({.user = "pat"})->secret);
  site.host.disk_full = true;
  CHECK(site.try_login("pat", good_password).status == 503);
  CHECK(site.send("GET", "/read", token).status == 200);
}

TEST_CASE("a user's name is one line, and taken in any case") {
  SmallSite site;
  site.add("pat", Role::viewer);
  for (const auto* name : {"", "PAT", " sam", "sam\nlee", "\xff"}) {
    CHECK_FALSE(site.change([&](Database& db) { return check_new_user(db, name); }));
  }
  CHECK(site.change([](Database& db) { return check_new_user(db, "Zoë <b>"); }));
  CHECK_FALSE(parse_role("public"));
}

}  // namespace
}  // namespace zerk::test
