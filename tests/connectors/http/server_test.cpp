#include <future>
#include <latch>
#include <thread>

#include "echo_server.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/web_client.hpp"

namespace zerk::test {

TEST_CASE("a handler sees the whole request") {
  std::promise<HttpRequest> seen;
  const auto server = HttpServer::start(on_any_port(), [&](const HttpRequest& request) {
    seen.set_value(request);
    return json_response("{}", 201);
  });
  auto reply = web_request(server->port(), "PUT", "/a%20b?c=d", {{"X-Thing", "e"}}, "f");
  CHECK(reply.status == 201);
  CHECK(reply.body == "{}");
  CHECK(reply.headers["content-type"] == "application/json");
  CHECK_THAT(reply.headers["content-security-policy"], says("default-src 'self'"));
  const auto request = seen.get_future().get();
  CHECK(request.path == "/a b");
  CHECK(request.parameter("c") == "d");
  CHECK(request.header("x-thing") == "e");
  CHECK(request.body == "f");
  CHECK(request.peer == "127.0.0.1");
}

TEST_CASE("one connection carries many requests, even sent together") {
  const auto server = echo_server();
  WebConnection client(server.port());
  client.send(
      "HEAD /1 HTTP/1.1\r\n\r\nPOST /2 HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n2\r\nbc\r\n0\r\n\r\n"
      "GET /3 HTTP/1.1\r\nConnection: close\r\n\r\n");
  CHECK(client.reply(false).headers["content-length"] == "7");
  CHECK(client.reply().body == "POST /2 abc");
  CHECK(client.reply().body == "GET /3 ");
  CHECK(client.closed());
}

TEST_CASE("a client that asks first is told to send its body, or is refused without it") {
  const auto server = echo_server(on_any_port(), [](const HttpRequest& request) {
    return request.path == "/open" ? std::nullopt : std::optional(error_response(401, "log in"));
  });
  WebConnection client(server.port());
  client.send("POST /open HTTP/1.1\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n");
  CHECK(client.reply().status == 100);
  client.send("hi");
  CHECK(client.reply().body == "POST /open hi");
  client.send("POST /shut HTTP/1.1\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n");
  CHECK(client.reply().status == 401);
  CHECK(client.closed());
}

TEST_CASE("a line break in a header's value cannot start another header") {
  const auto server = HttpServer::start(on_any_port(), [](const HttpRequest&) {
    return HttpResponse{200, "text/plain\nA: b", "", {{"X-Name", "pump\r\nSet-Cookie: a=b"}, {"cache-control", "x"}}};
  });
  auto reply = web_request(server->port(), "GET", "/");
  CHECK(reply.headers["x-name"] == "pump  Set-Cookie: a=b");
  CHECK(!reply.headers.contains("set-cookie"));
  CHECK(!reply.headers.contains("a"));
  CHECK(reply.headers["cache-control"] == "x");
}

TEST_CASE("an exception in a handler is a 500 that gives nothing away") {
  const auto server =
      HttpServer::start(on_any_port(), [](const HttpRequest&) -> HttpResponse { throw std::runtime_error("inner"); });
  for (int i = 0; i < 2; ++i) {
    const auto reply = web_request(server->port(), "GET", "/");
    CHECK(reply.status == 500);
    CHECK_THAT(reply.body, !says("inner"));
  }
}

TEST_CASE("an address that is taken is named") {
  const auto first = echo_server();
  const auto second = HttpServer::start({.listen = {"127.0.0.1", first.port()}}, {});
  REQUIRE(!second);
  CHECK_THAT(second.error().message, says(fmt::format("127.0.0.1:{}: the address is already in use", first.port())));
}

TEST_CASE("a blocked handler holds up no other, and is still answered when the server stops") {
  std::latch entered(1);
  std::latch released(1);
  std::optional server = HttpServer::start(on_any_port(), [&](const HttpRequest& request) {
                           if (request.path == "/slow") {
                             entered.count_down();
                             released.wait();
                           }
                           return json_response("1");
                         }).value();
  WebConnection idle(server->port());
  WebConnection slow(server->port());
  slow.send("GET /slow HTTP/1.1\r\n\r\n");
  entered.wait();
  CHECK(web_request(server->port(), "GET", "/").status == 200);
  const std::jthread stopping([&] { server.reset(); });
  CHECK(idle.closed());
  released.count_down();
  CHECK(slow.reply().body == "1");
  CHECK(slow.closed());
}

}  // namespace zerk::test
