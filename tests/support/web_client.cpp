#include "tests/support/web_client.hpp"

#include <arpa/inet.h>
#include <fmt/core.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <system_error>

#include "scheduler/core/text.hpp"

namespace zerk::test {

WebConnection::WebConnection(std::uint16_t port) : socket_(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
  const timeval patience{.tv_sec = 300};
  setsockopt(socket_, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
  const sockaddr_in address{.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
  if (connect(socket_, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0) {
    const int cause = errno;
    close(socket_);
    throw std::system_error(cause, std::generic_category(), fmt::format("connecting to port {}", port));
  }
}

WebConnection::~WebConnection() { close(socket_); }

void WebConnection::send(std::string_view bytes) const {
  while (!bytes.empty()) {
    const auto sent = ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent <= 0) return;
    bytes.remove_prefix(sent);
  }
}

bool WebConnection::read_more() {
  std::array<char, 16 << 10> block{};
  const auto size = recv(socket_, block.data(), block.size(), 0);
  if (size < 0 && errno == EINTR) return true;
  if (size < 0 && errno != ECONNRESET) throw std::system_error(errno, std::generic_category(), "awaiting a reply");
  if (size > 0) input_.append(block.data(), size);
  return size > 0;
}

WebReply WebConnection::reply(bool with_body) {
  WebReply reply;
  while (input_.find("\r\n\r\n") == std::string::npos) {
    if (!read_more()) return reply;
  }
  const std::string head = input_.substr(0, input_.find("\r\n\r\n") + 4);
  input_.erase(0, head.size());
  reply.status = std::stoi(head.substr(head.find(' ')));
  for (const auto line : split(head, '\n')) {
    const auto colon = line.find(':');
    if (colon != std::string_view::npos) reply.headers[lower(line.substr(0, colon))] = trim(line.substr(colon + 1));
  }
  const auto length = reply.headers.find("content-length");
  const std::size_t size = with_body && length != reply.headers.end() ? std::stoul(length->second) : 0;
  while (input_.size() < size && read_more()) {
  }
  reply.body = input_.substr(0, size);
  input_.erase(0, size);
  return reply;
}

bool WebConnection::closed() { return input_.empty() && !read_more(); }

WebReply web_request(std::uint16_t port, std::string_view method, std::string_view target, WebHeaders headers,
                     std::string_view body) {
  headers.try_emplace("Host", fmt::format("127.0.0.1:{}", port));
  if (!body.empty()) headers.try_emplace("Content-Length", std::to_string(body.size()));
  std::string request = fmt::format("{} {} HTTP/1.1\r\n", method, target);
  for (const auto& [name, value] : headers) request += fmt::format("{}: {}\r\n", name, value);
  WebConnection connection(port);
  connection.send(request.append("\r\n").append(body));
  return connection.reply(method != "HEAD");
}

}  // namespace zerk::test
