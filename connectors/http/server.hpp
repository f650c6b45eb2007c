#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "config/http_settings.hpp"
#include "connectors/http/message.hpp"

namespace zerk {

/// Runs on one of several threads, and may block. An exception that leaves it is logged and answered with 500.
using HttpHandler = std::function<HttpResponse(const HttpRequest&)>;
/// Called before a request's body is read, and may refuse the request. Threads and exceptions are as for HttpHandler.
using HttpScreen = std::function<std::optional<HttpResponse>(const HttpRequest&)>;

/// HTTP/1.1, plain or over TLS, on threads of its own.
class HttpServer {
 public:
  static constexpr std::size_t handler_threads = 4;

  /// The server is already listening when this returns.
  static Result<HttpServer> start(const HttpSettings& settings, HttpHandler handler, HttpScreen screen = {});
  HttpServer(HttpServer&&) noexcept;
  HttpServer& operator=(HttpServer&&) noexcept;
  /// Stops listening, and waits until the requests that handlers already have are answered.
  ~HttpServer();

  std::uint16_t port() const;

 private:
  class Listener;
  explicit HttpServer(std::unique_ptr<Listener> listener);

  std::unique_ptr<Listener> listener_;
};

}  // namespace zerk
