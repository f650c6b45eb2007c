#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace zerk::test {

using WebHeaders = std::map<std::string, std::string>;

struct WebReply {
  int status = 0;      ///< 0 where the server closed the connection without one.
  WebHeaders headers;  ///< Names in lower case.
  std::string body;
};

/// A plain connection to a port on 127.0.0.1, byte by byte. Waiting 90 s for anything throws.
class WebConnection {
 public:
  explicit WebConnection(std::uint16_t port);
  ~WebConnection();
  WebConnection(const WebConnection&) = delete;
  WebConnection& operator=(const WebConnection&) = delete;

  void send(std::string_view bytes) const;
  WebReply reply(bool with_body = true);
  /// Waits for the server to close, and says whether it did so without sending more.
  bool closed();

 private:
  bool read_more();

  int socket_;
  std::string input_;
};

/// One request on a connection of its own. Host is 127.0.0.1:PORT unless `headers` gives it.
WebReply web_request(std::uint16_t port, std::string_view method, std::string_view target, WebHeaders headers = {},
                     std::string_view body = "");

}  // namespace zerk::test
