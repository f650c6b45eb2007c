#include "connectors/http/access/credentials.hpp"
#include "connectors/http/access/login_throttle.hpp"
#include "connectors/http/access/provenance.hpp"
#include "connectors/http/access/secrets.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/times.hpp"

namespace zerk::test {
namespace {

HttpRequest post_with(HttpFields headers) {
  return {.method = "POST", .headers = std::move(headers), .peer = "127.0.0.1"};
}

}  // namespace

TEST_CASE("a password is kept as a salted Argon2id hash that only it matches") {
  const auto hash = hash_password("grease gun").value();
  CHECK(hash.starts_with("$argon2id$"));
  CHECK(hash != hash_password("grease gun").value());
  CHECK(password_matches(hash, "grease gun"));
  CHECK(!password_matches(hash, "grease gum"));
  CHECK(!password_matches("", ""));
  CHECK_THAT(hash_password("ééééééé").error().message, says("8 characters"));
}

TEST_CASE("what is stored of a token gives neither it nor its CSRF token") {
  const auto token = new_token();
  CHECK(token != new_token());
  CHECK(token_digest("abc") == "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  CHECK(same_secret(csrf_token(token), csrf_token(token)));
  CHECK(!same_secret(csrf_token(token), token_digest(token)));
  CHECK(!same_secret("", token));
}

TEST_CASE("guessing is stopped for a while, without locking the owner out") {
  LoginThrottle throttle;
  const Time start = at("2026-01-01 08:00");
  for (int i = 0; i < 5; ++i) CHECK(!throttle.attempt("lead", "a", start + std::chrono::minutes(i)));
  CHECK(throttle.attempt("lead", "a", at("2026-01-01 08:05")) == Duration(std::chrono::minutes(10)));
  CHECK(!throttle.attempt("lead", "b", at("2026-01-01 08:05")));
  CHECK(!throttle.attempt("lead", "a", at("2026-01-01 08:15")));
  CHECK(throttle.attempt("lead", "a", at("2026-01-01 08:15")));
}

TEST_CASE("guesses spread over names or addresses are limited too, and a good login excuses only its own") {
  LoginThrottle throttle;
  const Time now = at("2026-01-01");
  for (int i = 0; i < 30; ++i) {
    REQUIRE(!throttle.attempt("own", "a", now));
    throttle.succeeded("own", "a");
    REQUIRE(!throttle.attempt(std::to_string(i), "a", now));
  }
  CHECK(throttle.attempt("another", "a", now));
  for (int i = 0; i < 50; ++i) REQUIRE(!throttle.attempt("lead", std::to_string(i), now));
  CHECK(throttle.attempt("lead", "fresh", now));
}

TEST_CASE("with no accounts, programs and our own pages pass, and other sites' pages do not") {
  const auto passes = [](HttpFields headers) {
    return check_host_and_origin(post_with(std::move(headers)), {}, false).has_value();
  };
  CHECK(passes({}));
  CHECK(passes({{"host", "[::1]:8470"}}));
  CHECK(passes({{"host", "LocalHost:8470"}, {"origin", "http://localhost:8470"}, {"sec-fetch-site", "same-origin"}}));
  CHECK(!passes({{"host", "other.example:8470"}, {"origin", "http://other.example:8470"}}));
  CHECK(!passes({{"host", "localhost:8470"}, {"origin", "http://localhost:3000"}}));
  CHECK(!passes({{"host", "localhost:8470"}, {"origin", "null"}}));
  CHECK(!passes({{"host", "localhost:8470"}, {"origin", ""}}));
  CHECK(!passes({{"host", "localhost:8470"}, {"sec-fetch-site", "cross-site"}}));
}

TEST_CASE("with accounts any host name will do, until some are listed") {
  const auto request = post_with({{"host", "zerk.example"}});
  CHECK(check_host_and_origin(request, {}, true));
  CHECK(check_host_and_origin(request, {.hosts = {"zerk.example"}}, true));
  CHECK(!check_host_and_origin(request, {.hosts = {"zerk"}}, true));
}

TEST_CASE("a proxy's headers count only behind a proxy, and only its own last word") {
  const auto request = post_with({{"host", "zerk.example"},
                                  {"origin", "https://zerk.example"},
                                  {"x-forwarded-for", "127.0.0.1, 192.0.2.7"},
                                  {"x-forwarded-proto", "https"}});
  const HttpSettings proxied{.behind_proxy = true};
  CHECK(client_address(request, proxied) == "192.0.2.7");
  CHECK(client_address(request, {}) == "127.0.0.1");
  CHECK(check_host_and_origin(request, proxied, true));
  CHECK(!check_host_and_origin(request, {}, true));
  CHECK(!is_local(request));
  CHECK(is_local(post_with({})));
}

TEST_CASE("a session's cookie is found among others, and is kept from scripts") {
  CHECK(session_token(post_with({{"cookie", "my_zerk_session=a; zerk_session=b; c=d"}})) == "b");
  CHECK(bearer_token(post_with({{"authorization", "BEARER  t"}})) == "t");
  CHECK(!bearer_token(post_with({{"authorization", "Basic dDp0"}})));
  CHECK(session_cookie("b", one_day, true).second ==
        "zerk_session=b; Path=/; Max-Age=86400; HttpOnly; SameSite=Lax; Secure");
}

}  // namespace zerk::test
