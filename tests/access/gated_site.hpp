#pragma once

#include <boost/json.hpp>

#include "connectors/http/access/secrets.hpp"
#include "daemon/access/gate.hpp"
#include "daemon/access/users.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/direct_host.hpp"

namespace zerk::test {

inline constexpr const char* good_password = "a long enough password";

inline boost::json::object body_of(const HttpResponse& response) {
  return boost::json::parse(response.body).as_object();
}

inline HttpFields bearing(const std::string& token) { return {{"authorization", "Bearer " + token}}; }

/// A gate before its session routes. Requests come from `peer`, and no socket is opened.
struct GatedSite {
  explicit GatedSite(std::string_view toml = "") : host(toml) { gate.add_session_routes(routes); }

  HttpRequest request(std::string_view method, std::string_view target, HttpFields headers = {},
                      std::string body = "") const {
    HttpRequest made = request_for(method, target).value();
    made.headers = std::move(headers);
    if (!made.header("host")) made.headers.emplace_back("host", "127.0.0.1:8470");
    made.body = std::move(body);
    made.peer = peer;
    return made;
  }
  HttpResponse send(std::string_view method, std::string_view target, HttpFields headers = {}, std::string body = "") {
    return gate.handle(request(method, target, std::move(headers), std::move(body)));
  }

  template <class Change>
  auto change(const Change& body) {
    return host.write([&](WriteTx& tx) { return body(tx.db()); });
  }
  void add(const std::string& name, Role role) {
    static const std::string hash = hash_password(good_password).value();
    REQUIRE(change([&](Database& db) { return add_user(db, name, role, hash, host.now()); }));
  }
  Result<IssuedToken> token(const TokenRequest& wanted) {
    return change([&](Database& db) { return issue_token(db, wanted, host.now()); });
  }

  HttpResponse try_login(std::string_view name, std::string_view password, HttpFields headers = {}) {
    return send("POST", "/api/v1/session", std::move(headers),
                boost::json::serialize(boost::json::object{{"name", name}, {"password", password}}));
  }
  /// The headers that the app would then send: the cookie, and the CSRF token.
  HttpFields log_in(std::string_view name) {
    const auto response = try_login(name, good_password);
    REQUIRE(response.status == 200);
    const std::string cookie = find_field(response.headers, "Set-Cookie").value();
    return {{"cookie", cookie.substr(0, cookie.find(';'))},
            {"x-csrf-token", std::string(body_of(response).at("csrf").as_string())}};
  }

  DirectHost host;
  RouteTable routes;
  Gate gate{host, routes};
  std::string peer = "127.0.0.1";
};

}  // namespace zerk::test
