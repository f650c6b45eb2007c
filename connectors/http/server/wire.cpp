#include "connectors/http/server/wire.hpp"

#include <array>
#include <boost/asio/redirect_error.hpp>
#include <boost/asio/use_awaitable.hpp>

namespace zerk {
namespace {

constexpr std::chrono::seconds parting_time(2);

auto noting(boost::system::error_code& error) { return boost::asio::redirect_error(boost::asio::use_awaitable, error); }

}  // namespace

HttpWire::HttpWire(boost::asio::ip::tcp::socket socket, boost::asio::ssl::context* tls, const HttpLimits& limits)
    : socket_(std::move(socket)), limits_(limits) {
  boost::system::error_code ignored;
  std::ignore = socket_.set_option(boost::asio::ip::tcp::no_delay(true), ignored);
  if (tls != nullptr) tls_.emplace(socket_, *tls);
}

HttpWire::Async<bool> HttpWire::handshake() {
  boost::system::error_code error;
  deadline_ = Clock::now() + limits_.patience;
  if (tls_) co_await tls_->async_handshake(boost::asio::ssl::stream_base::server, noting(error));
  co_return !error;
}

HttpWire::Async<bool> HttpWire::read_more(std::string& buffer, Clock::time_point deadline) {
  if (winding_down_ || Clock::now() >= deadline) co_return false;
  deadline_ = deadline;
  std::array<char, 16 << 10> block{};
  boost::system::error_code error;
  std::size_t size = 0;
  if (tls_) {
    size = co_await tls_->async_read_some(boost::asio::buffer(block), noting(error));
  } else {
    size = co_await socket_.async_read_some(boost::asio::buffer(block), noting(error));
  }
  buffer.append(block.data(), size);
  co_return !error;
}

HttpWire::Async<bool> HttpWire::write(std::string_view bytes) {
  const auto start = Clock::now();
  boost::system::error_code error;
  writing_ = true;
  for (std::size_t sent = 0; sent < bytes.size() && !error;) {
    const auto rest = boost::asio::buffer(bytes.substr(sent));
    const auto due = transfer_deadline(start, sent);
    if (!winding_down_) deadline_ = due;
    if (winding_down_ && sent == 0) deadline_ = start + parting_time;
    if (tls_) {
      sent += co_await tls_->async_write_some(rest, noting(error));
    } else {
      sent += co_await socket_.async_write_some(rest, noting(error));
    }
  }
  writing_ = false;
  co_return !error;
}

HttpWire::Async<void> HttpWire::close_gently() {
  boost::system::error_code error;
  std::ignore = socket_.shutdown(boost::asio::socket_base::shutdown_send, error);
  const auto deadline = Clock::now() + parting_time;
  tls_.reset();
  std::string unread;
  while (co_await read_more(unread, deadline)) unread.clear();
}

HttpWire::Clock::time_point HttpWire::transfer_deadline(Clock::time_point start, std::size_t bytes) const {
  const Clock::time_point at_slowest = start + Duration(bytes * 1000 / limits_.slowest_bytes_per_s);
  return std::min(Clock::now(), at_slowest) + limits_.patience;
}

void HttpWire::enforce_deadline(Clock::time_point now) {
  boost::system::error_code ignored;
  if (now >= deadline_) std::ignore = socket_.cancel(ignored);
}

void HttpWire::wind_down() {
  winding_down_ = true;
  const auto now = Clock::now();
  deadline_ = writing_ ? now + parting_time : now;
  enforce_deadline(now);
}

}  // namespace zerk
