#include <spdlog/spdlog.h>

#include <boost/json/parse.hpp>

#include "connectors/http/access/credentials.hpp"
#include "connectors/http/access/provenance.hpp"
#include "connectors/http/access/secrets.hpp"
#include "daemon/access/gate.hpp"
#include "daemon/access/visitor.hpp"
#include "daemon/json/text.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/meta.hpp"

namespace zerk {
namespace {

struct Login {
  std::string name;
  std::string password;
};

Result<Login> read_login(std::string_view body) {
  json::error_code malformed;
  const json::value value = json::parse(body, malformed);
  const auto text = [&](std::string_view key) {
    const json::value* field = value.is_object() ? value.get_object().if_contains(key) : nullptr;
    return field == nullptr ? nullptr : field->if_string();
  };
  if (text("name") == nullptr || text("password") == nullptr) {
    return refuse(R"(the body must be JSON with two texts: {{"name": "...", "password": "..."}})");
  }
  return Login{std::string(trim(*text("name"))), std::string(*text("password"))};
}

Visitor visitor_of(Host& host, const HttpRequest& request) {
  return host.query(
      [&](const Database& db) { return identify(db, request, host.settings()->http, false, host.now()); });
}

HttpResponse describe_session(Host& host, const Visitor& visitor) {
  const auto settings = host.settings();
  const Caller& caller = visitor.caller;
  return json_response(json_text(json::object{
      {"user", caller.name.empty() ? json::value() : json::value(caller.name)},
      {"role", caller.role == Role::anyone ? json::value() : json::value(name_of(caller.role))},
      {"csrf", visitor.csrf},
      {"accounts", visitor.must_log_in},
      {"site", settings->site},
      {"version", ZERK_VERSION},
      {"time_zone", settings->rules.zone.name()},
      {"units", name_of(settings->rules.knowledge.units)},
      {"public_url", settings->http.public_url},
      {"simulated", host.query([](const Database& db) { return meta_text(db, "simulated").value_or("0") != "0"; })}}));
}

HttpResponse too_many_logins(Duration wait) {
  const auto minutes = std::chrono::ceil<std::chrono::minutes>(wait).count();
  auto refusal = error_response(429, "too many failed logins: try again in " + counted(minutes, "minute"));
  refusal.headers.emplace_back("Retry-After", std::to_string(std::chrono::ceil<std::chrono::seconds>(wait).count()));
  return refusal;
}

/// Nothing where the account was removed or given another password while this one was being checked.
std::optional<Visitor> begin_session(Database& db, const Account& checked, std::string_view secret, Time now) {
  const auto account = find_account(db, checked.name);
  if (!account || account->password_hash != checked.password_hash) return std::nullopt;
  // The account's role alone limits a session, so that a promotion needs no new login.
  const std::string most(name_of(Role::planner));
  add_token(db, {0, TokenKind::session, account->name, most, "", now, now + Gate::session_lifetime},
            token_digest(secret));
  return holder_of(db, TokenKind::session, secret, now);
}

HttpResponse log_out(Host& host, const HttpRequest& request) {
  const Visitor visitor = visitor_of(host, request);
  if (!visitor.token || visitor.token->kind != TokenKind::session) return describe_session(host, visitor);
  host.write([&](WriteTx& tx) { remove_token(tx.db(), TokenKind::session, visitor.token->id); });
  auto response = describe_session(host, {});
  response.headers.push_back(session_cookie("", Duration(0), is_https(request, host.settings()->http)));
  return response;
}

}  // namespace

HttpResponse Gate::log_in(const HttpRequest& request) {
  const auto login = read_login(request.body);
  if (!login) return error_response(login.error());
  if (!host_.query(has_accounts)) return error_response(409, "there are no accounts yet: zerk user add makes one");
  const auto settings = host_.settings();
  const std::string address = client_address(request, settings->http);
  const std::string counted_as = printable(lower(login->name));
  if (const auto wait = throttle_.attempt(counted_as, address, host_.now())) return too_many_logins(*wait);

  const auto account = host_.query([&](const Database& db) { return find_account(db, login->name); });
  const std::string secret = new_token();
  std::optional<Visitor> visitor;
  if (password_matches(account ? account->password_hash : "", login->password) && account) {
    visitor = host_.write([&](WriteTx& tx) { return begin_session(tx.db(), *account, secret, host_.now()); });
  }
  if (!visitor) {
    // A name that is nobody's may be a password typed in the wrong field.
    spdlog::warn("failed login from {} as {}", address, account ? quote(account->name) : "an unknown user");
    return error_response(401, "the name or the password is wrong");
  }
  throttle_.succeeded(counted_as, address);
  spdlog::info("{} logged in from {}", quote(visitor->caller.name), address);
  auto response = describe_session(host_, *visitor);
  response.headers.push_back(session_cookie(secret, session_lifetime, is_https(request, settings->http)));
  return response;
}

void Gate::add_session_routes(RouteTable& routes) {
  const std::string path = "/api/v1/session";
  routes.add("GET", path, Role::anyone,
             [this](const HttpCall& call) { return describe_session(host_, visitor_of(host_, call.request)); });
  routes.add("POST", path, Role::anyone, [this](const HttpCall& call) { return log_in(call.request); });
  routes.add("DELETE", path, Role::viewer, [this](const HttpCall& call) { return log_out(host_, call.request); });
}

}  // namespace zerk
