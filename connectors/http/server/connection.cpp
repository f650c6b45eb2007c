#include "connectors/http/server/connection.hpp"

#include <spdlog/spdlog.h>

#include <boost/asio/co_spawn.hpp>
#include <boost/asio/use_awaitable.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>

#include "connectors/http/server/response_head.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

namespace http = boost::beast::http;
using Refusal = std::optional<HttpResponse>;

/// Spawned on the pool, where it may block.
template <class Function>
HttpWire::Async<Refusal> guarded(const Function& function, const HttpRequest& request) {
  std::string cause = "an unknown exception";
  try {
    co_return function(request);
  } catch (const std::exception& error) {
    cause = error.what();
  } catch (...) {  // Empty on purpose: it is logged below.
  }
  spdlog::error("{} {} failed: {}", request.method, printable(request.path), printable(cause, 1000));
  co_return error_response(500, "the server failed to answer; its log has the cause");
}

}  // namespace

/// One request and its response.
class HttpExchange {
 public:
  HttpExchange(HttpWire& wire, std::string& input, HttpService& service)
      : wire_(wire), input_(input), service_(service), limits_(service.limits) {
    parser_.header_limit(limits_.header_bytes);
    // The limit depends on the path, which is not known yet.
    parser_.body_limit(std::numeric_limits<std::uint64_t>::max());
  }

  /// Whether the connection can take another request.
  HttpWire::Async<bool> run(const std::string& peer) {
    Refusal response = co_await read_header();
    if (!response) response = describe_request(peer);
    if (!response && !parser_.is_done()) response = co_await admit_body();
    if (!response && !parser_.is_done()) response = co_await read_body();
    const bool whole = !response;
    if (whole) response = co_await on_pool(service_.handler);

    const bool keep_alive = whole && parser_.keep_alive() && !wire_.winding_down();
    std::string bytes = response_head(*response, keep_alive);
    if (parser_.get().method() != http::verb::head && status_has_body(response->status)) bytes += response->body;
    response.reset();
    const bool sent = co_await wire_.write(bytes);
    co_return sent&& keep_alive;
  }

 private:
  template <class Function>
  HttpWire::Async<Refusal> on_pool(const Function& function) {
    return boost::asio::co_spawn(service_.pool, guarded(function, request_), boost::asio::use_awaitable);
  }

  /// Gives the parser what has arrived. Needing more is no error.
  boost::system::error_code parse() {
    boost::system::error_code error;
    while (!error && !input_.empty() && !parser_.is_done()) {
      const bool in_header = !parser_.is_header_done();
      const std::size_t used = parser_.put(boost::asio::buffer(input_), error);
      input_.erase(0, used);
      if (in_header) header_bytes_ += used;
      if (in_header && parser_.is_header_done()) break;
    }
    return error == http::error::need_more ? boost::system::error_code() : error;
  }

  HttpResponse too_slow() const {
    if (wire_.winding_down()) return error_response(503, "the server is stopping");
    return error_response(408, "the request was cut short, or came too slowly");
  }

  HttpResponse too_large() const {
    return error_response(413, fmt::format("the body is over the limit of {} MiB for this address",
                                           rounded(static_cast<double>(body_limit_) / (1 << 20), 3)));
  }

  HttpWire::Async<Refusal> read_header() {
    const auto deadline = HttpWire::Clock::now() + limits_.patience;
    // 0x16 starts a TLS handshake. Beast would not report it, but wait for the end of a header that never comes.
    if (input_.starts_with('\x16')) co_return error_response(400, "this port speaks plain HTTP, not HTTPS");
    while (true) {
      const auto error = parse();
      if (error == http::error::header_limit || header_bytes_ > limits_.header_bytes) {
        co_return error_response(431, fmt::format("the header is over the limit of {} bytes", limits_.header_bytes));
      }
      if (error) co_return error_response(400, "this is not an HTTP request: " + error.message());
      if (parser_.is_header_done()) co_return std::nullopt;
      if (!co_await wire_.read_more(input_, deadline)) co_return too_slow();
    }
  }

  Refusal describe_request(const std::string& peer) {
    const auto& message = parser_.get();
    auto request =
        request_for(message.method() == http::verb::head ? "GET" : message.method_string(), message.target());
    if (!request) return error_response(request.error());
    if (message.count(http::field::host) > 1) return error_response(400, "the request has more than one Host header");
    // Refuse an ambiguous body length. A proxy could read it differently, which allows request smuggling.
    const auto codings = message.count(http::field::transfer_encoding);
    if (codings > 1 || (codings == 1 && (lower(message[http::field::transfer_encoding]) != "chunked" ||
                                         message.count(http::field::content_length) > 0))) {
      return error_response(400, "send either Content-Length or Transfer-Encoding: chunked");
    }
    request_ = std::move(*request);
    for (const auto& field : message) request_.headers.emplace_back(lower(field.name_string()), field.value());
    request_.peer = peer;
    request_.secure = wire_.secure();
    return std::nullopt;
  }

  HttpWire::Async<Refusal> admit_body() {
    body_limit_ = request_.path.starts_with("/api/v1/import") ? limits_.import_bytes : limits_.body_bytes;
    if (parser_.content_length().value_or(0) > body_limit_) co_return too_large();
    parser_.body_limit(body_limit_);
    if (service_.screen) {
      Refusal refusal = co_await on_pool(service_.screen);
      if (refusal) co_return refusal;
    }
    if (parser_.get().version() >= 11 && lower(parser_.get()[http::field::expect]) == "100-continue") {
      co_await wire_.write("HTTP/1.1 100 Continue\r\n\r\n");
    }
    co_return std::nullopt;
  }

  HttpWire::Async<Refusal> read_body() {
    const auto start = HttpWire::Clock::now();
    while (true) {
      const auto error = parse();
      // Beast puts no limit on a chunk's size line or on the trailer, which stay in the input until they end.
      if (error == http::error::body_limit || input_.size() > limits_.header_bytes + (16 << 10)) co_return too_large();
      if (error) co_return error_response(400, "the body is malformed: " + error.message());
      if (parser_.is_done()) break;
      const auto deadline = wire_.transfer_deadline(start, parser_.get().body().size());
      if (!co_await wire_.read_more(input_, deadline)) co_return too_slow();
    }
    request_.body = std::move(parser_.get().body());
    co_return std::nullopt;
  }

  HttpWire& wire_;
  std::string& input_;
  HttpService& service_;
  const HttpLimits& limits_;
  http::request_parser<http::string_body> parser_;
  HttpRequest request_;
  std::size_t header_bytes_ = 0;
  std::size_t body_limit_ = 0;
};

HttpWire::Async<void> serve_connection(HttpWire& wire, std::string peer, HttpService& service) {
  if (!co_await wire.handshake()) co_return;
  std::string input;
  for (bool again = true; again;) {
    if (input.empty()) {
      const auto deadline = HttpWire::Clock::now() + service.limits.idle;
      if (!co_await wire.read_more(input, deadline)) co_return;
    }
    HttpExchange exchange(wire, input, service);
    again = co_await exchange.run(peer);
  }
  co_await wire.close_gently();
}

std::string refusal_bytes(const HttpResponse& refusal) { return response_head(refusal, false) + refusal.body; }

}  // namespace zerk
