#pragma once
// Private to this folder, like connection.hpp: it brings in Asio.

// Boost 1.81's awaitable.hpp uses std::exchange without including this.
#include <utility>

#include <boost/asio/awaitable.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/ssl/stream.hpp>
#include <chrono>
#include <optional>
#include <string>

#include "config/http_settings.hpp"

namespace zerk {

/// A client's bytes, with or without TLS, and a deadline on every wait.
class HttpWire {
 public:
  using Clock = std::chrono::steady_clock;
  template <class T>
  using Async = boost::asio::awaitable<T>;

  HttpWire(boost::asio::ip::tcp::socket socket, boost::asio::ssl::context* tls, const HttpLimits& limits);

  bool secure() const { return tls_.has_value(); }
  /// Each of these gives false where the client has gone or was too slow.
  Async<bool> handshake();
  Async<bool> read_more(std::string& buffer, Clock::time_point deadline);
  Async<bool> write(std::string_view bytes);
  /// Closing with input unread would reset the connection, and the client might never see why it was refused.
  Async<void> close_gently();

  /// The deadline for the next read or write of a transfer that began at `start` and has moved `bytes` so far.
  Clock::time_point transfer_deadline(Clock::time_point start, std::size_t bytes) const;
  /// Ends a wait that is past its deadline. The listener calls it often.
  void enforce_deadline(Clock::time_point now);
  /// For shutdown: stops reading, and allows only a short time for sending the response.
  void wind_down();
  bool winding_down() const { return winding_down_; }

 private:
  boost::asio::ip::tcp::socket socket_;
  std::optional<boost::asio::ssl::stream<boost::asio::ip::tcp::socket&>> tls_;
  const HttpLimits& limits_;
  Clock::time_point deadline_ = Clock::time_point::max();
  bool writing_ = false;
  bool winding_down_ = false;
};

}  // namespace zerk
