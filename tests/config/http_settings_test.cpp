#include "config/http_settings.hpp"

#include "tests/support/catch.hpp"

namespace zerk::test {

TEST_CASE("an address to listen on is a host and a port") {
  CHECK(parse_listen_address("0.0.0.0:80").value() == ListenAddress{"0.0.0.0", 80});
  CHECK(parse_listen_address("[::1]:0").value() == ListenAddress{"::1", 0});
  CHECK(host_and_port(parse_listen_address("[::]:8470").value()) == "[::]:8470");
  const std::string bad = GENERATE("8470", ":8470", "host", "host:", "host:65536", "host:-1", "host:80x", "::1:80",
                                   "http://host:80", "a b:80", "[::1:80");
  const auto address = parse_listen_address(bad);
  REQUIRE(!address);
  CHECK_THAT(address.error().message, says(bad));
}

TEST_CASE("only this machine's own names count as loopback") {
  for (const auto* host : {"localhost", "127.0.0.1", "127.8.9.1", "::1"}) CHECK(is_loopback(host));
  for (const auto* host : {"0.0.0.0", "::", "", "127.0.0.1.example.com", "localhost.example.com", "192.0.2.1"}) {
    CHECK(!is_loopback(host));
  }
}

TEST_CASE("the web app is on loopback unless the settings say otherwise") {
  CHECK(listening_url(read_http(Section::parse("", ".")), 8470) == "http://127.0.0.1:8470");
  const auto top = Section::parse(R"([http]
    listen = "0.0.0.0:443"
    hosts = "Zerk"
    public_url = "https://zerk.example.com:8443/")",
                                  ".");
  const auto settings = read_http(top);
  CHECK(top.faults().empty());
  CHECK(settings.listen.port == 443);
  CHECK(settings.hosts == std::vector<std::string>{"zerk", "zerk.example.com"});
  CHECK(settings.public_url == "https://zerk.example.com:8443");
}

TEST_CASE("a wrong HTTP setting is named with its line") {
  const auto [line, words] = GENERATE(table<std::string, std::string>({
      {R"(listen = "8470")", "HOST:PORT"},
      {R"(key = "key.pem")", "both certificate and key"},
      {R"(hosts = ["https://zerk"])", "not a host name"},
      {R"(public_url = "zerk.example.com")", "scheme"},
      {R"(public_url = "https://example.com/zerk")", "no path"},
      {R"(public_url = "https://example.com:8443/zerk")", "no path"},
  }));
  const auto top = Section::parse("[http]\n" + line, ".");
  read_http(top);
  REQUIRE(top.faults().size() == 1);
  CHECK(top.faults()[0].line == 2);
  CHECK_THAT(top.faults()[0].message, says(words));
}

}  // namespace zerk::test
