#include "gated_site.hpp"
#include "scheduler/core/text.hpp"
#include "tests/support/certificates.hpp"
#include "tests/support/web_client.hpp"

namespace zerk::test {
namespace {

struct Installation {
  Finished zerk(std::string_view words, std::string input = "") const {
    const std::string line = fmt::format("{} --db zerk.db", words);
    std::vector<std::string> arguments{ZERK_BINARY};
    for (const auto word : split(line, ' ')) arguments.emplace_back(word);
    return run(arguments, {.input = std::move(input), .folder = files.path()});
  }
  void serve(const std::string& http_settings = "") {
    const auto settings =
        files.write("zerk.toml", fmt::format("[http]\nlisten = '127.0.0.1:{}'\n{}", port, http_settings));
    daemon.emplace(std::vector<std::string>{ZERK_BINARY, "serve", "--config", settings, "--db", files.path("zerk.db")});
    REQUIRE(eventually([&] { return daemon->err().find("web app at") != std::string::npos; }));
  }
  int status(const WebHeaders& headers = {}) const {
    return web_request(port, "GET", "/api/v1/orders", headers).status;
  }
  WebReply log_in(std::string_view password) const {
    return web_request(port, "POST", "/api/v1/session", {},
                       fmt::format(R"({{"name":"pat","password":"{}"}})", password));
  }

  Scratch files;
  std::uint16_t port = free_port();
  std::optional<Process> daemon;
};

TEST_CASE("a running daemon follows the user commands") {
  Installation site;
  site.serve();
  CHECK(site.status() == 200);
  CHECK_THAT(site.zerk("user add pat", "first password\r\n").out, says("as a planner"));
  CHECK(site.status() == 401);
  const std::string cookie = site.log_in("first password").headers.at("set-cookie");
  const WebHeaders session{{"Cookie", cookie.substr(0, cookie.find(';'))}};
  const WebHeaders token{{"Authorization", "Bearer " + std::string(trim(site.zerk("user token add pat").out))}};
  site.serve();
  CHECK(site.status(session) == 200);

  REQUIRE(site.zerk("user passwd pat", "second password").status == 0);
  CHECK(site.status(session) == 401);
  CHECK(site.log_in("first password").status == 401);
  CHECK(site.log_in("second password").status == 200);

  CHECK(site.status(token) == 200);
  REQUIRE(site.zerk("user role pat viewer").status == 0);
  CHECK(web_request(site.port, "POST", "/api/v1/orders/cancel", token, "{}").status == 403);
  const auto listed = boost::json::parse(site.zerk("user token list --json").out).at(0);
  CHECK(listed.at("last_used").is_string());
  REQUIRE(site.zerk(fmt::format("user token revoke {}", listed.at("id").as_int64())).status == 0);
  CHECK(site.status(token) == 401);
  CHECK_THAT(site.zerk("user remove pat").out, says("No account is left"));
  CHECK(site.status() == 200);
}

TEST_CASE("the user commands name what is wrong, and change nothing") {
  const Installation site;
  CHECK_THAT(site.zerk("user add pat", "short\n").err, says("at least 8"));
  CHECK_THAT(site.zerk("user add pat").err, says("no password"));
  CHECK(site.zerk("user add pat --role admin", good_password).status == 2);
  CHECK_THAT(site.zerk("user passwd sam", good_password).err, says("no user"));
  CHECK_THAT(site.zerk("user token revoke 7").err, says("no token"));
  CHECK(trim(site.zerk("user list --json").out) == "[]");
}

TEST_CASE("serving behind a proxy is refused until there is an account") {
  const Installation site;
  site.files.write("proxy.toml", "[http]\nlisten = '127.0.0.1:0'\nbehind_proxy = true");
  const auto refused = site.zerk("serve --config proxy.toml");
  CHECK(refused.status == 1);
  CHECK_THAT(refused.err, says("zerk user add"));
}

TEST_CASE("a login over HTTPS gets a Secure cookie") {
  Installation site;
  make_certificate(site.files, "web", "IP:127.0.0.1");
  REQUIRE(site.zerk("user add pat", good_password).status == 0);
  site.serve("certificate = 'web.pem'\nkey = 'web.key'");
  const auto reply = run({"curl", "-si", "--noproxy", "*", "--cacert", site.files.path("web.pem"), "-d",
                          fmt::format(R"({{"name":"pat","password":"{}"}})", good_password),
                          fmt::format("https://127.0.0.1:{}/api/v1/session", site.port)});
  CHECK_THAT(reply.out, says("200 OK") && says("; Secure"));
}

}  // namespace
}  // namespace zerk::test
