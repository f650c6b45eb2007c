#include <thread>

#include "echo_server.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/web_client.hpp"

namespace zerk::test {

TEST_CASE("only an import may have a large body, and the header alone decides") {
  const auto server = echo_server();
  const std::string large(3 << 20, 'x');
  CHECK(web_request(server.port(), "POST", "/api/v1/imports/register", {}, large).body.ends_with(large));
  CHECK(web_request(server.port(), "POST", "/api/v1/orders", {}, large).status == 413);
  CHECK(web_request(server.port(), "POST", "/api/v1/points", {{"Content-Length", "1048577"}}).status == 413);
  const auto reply = web_request(server.port(), "POST", "/api/v1/imports/stock", {{"Content-Length", "67108865"}});
  CHECK(reply.status == 413);
  CHECK_THAT(reply.body, says("64 MiB"));
}

TEST_CASE("a request that is malformed or over a limit is refused, and its connection closed") {
  const std::string chunked = "POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n";
  const auto [request, status] = GENERATE_COPY(table<std::string, int>({
      {"hello there\r\n\r\n", 400},
      {"\x16\x03\x01", 400},
      {"GET /%zz HTTP/1.1\r\n\r\n", 400},
      {"GET / HTTP/1.1\r\nHost: a\r\nHost: b\r\n\r\n", 400},
      {"POST / HTTP/1.1\r\nContent-Length: -1\r\n\r\n", 400},
      {"POST / HTTP/1.1\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\nab", 400},
      {"POST / HTTP/1.1\r\nContent-Length: 5\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n", 400},
      {"POST / HTTP/1.1\r\nTransfer-Encoding: gzip\r\n\r\n", 400},
      {chunked + "zz\r\n", 400},
      {chunked + "100001\r\n", 413},
      {chunked + "1;" + std::string(100'000, 'x'), 413},
      {"GET /" + std::string(20'000, 'x'), 431},
      {"GET / HTTP/1.1\r\nA: " + std::string(20'000, 'x') + "\r\n\r\n", 431},
  }));
  INFO(request.substr(0, 100));
  const auto server = echo_server();
  WebConnection client(server.port());
  client.send(request);
  CHECK(client.reply().status == status);
  CHECK(client.closed());
}

TEST_CASE("idle and stalled connections are ended") {
  auto settings = on_any_port();
  settings.limits.idle = Duration(500);
  settings.limits.patience = Duration(50);
  const auto server = echo_server(settings);
  WebConnection idle(server.port());
  WebConnection in_header(server.port());
  in_header.send("GET / HTTP/1.1\r\nHo");
  WebConnection in_body(server.port());
  in_body.send("POST / HTTP/1.1\r\nContent-Length: 9\r\n\r\nabc");
  CHECK(in_header.reply().status == 408);
  CHECK(in_body.reply().status == 408);
  CHECK(idle.closed());
}

TEST_CASE("a body that trickles in without ever pausing for long is still refused") {
  auto settings = on_any_port();
  settings.limits.patience = Duration(100);
  const auto server = echo_server(settings);
  WebConnection client(server.port());
  client.send("POST / HTTP/1.1\r\nContent-Length: 40\r\n\r\n");
  for (int i = 0; i < 40; ++i) {
    client.send("x");
    std::this_thread::sleep_for(Duration(10));
  }
  CHECK(client.reply().status == 408);
}

TEST_CASE("a connection over the limit is turned away, and those within it are served") {
  auto settings = on_any_port();
  settings.limits.connections = 2;
  const auto server = echo_server(settings);
  const WebConnection first(server.port());
  WebConnection second(server.port());
  CHECK(WebConnection(server.port()).reply().status == 503);
  second.send("GET / HTTP/1.1\r\n\r\n");
  CHECK(second.reply().status == 200);
}

}  // namespace zerk::test
