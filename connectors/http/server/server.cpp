#include "connectors/http/server.hpp"

#include "connectors/http/server/connection.hpp"

#include <spdlog/spdlog.h>

#include <boost/asio/co_spawn.hpp>
#include <boost/asio/detached.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <cstring>
#include <fstream>
#include <list>
#include <thread>

namespace zerk {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;

constexpr std::chrono::milliseconds sweep_period(100);

Result<asio::ssl::context> load_certificate(const std::string& certificate, const std::string& key) {
  for (const auto& file : {certificate, key}) {
    if (!std::ifstream(file)) return refuse("HTTPS: cannot read {}: {}", file, std::strerror(errno));
  }
  asio::ssl::context tls(asio::ssl::context::tls_server);
  SSL_CTX_set_min_proto_version(tls.native_handle(), TLS1_2_VERSION);
  // Without this, OpenSSL would ask at the terminal for an encrypted key's passphrase.
  tls.set_password_callback([](std::size_t, asio::ssl::context::password_purpose) { return std::string(); });
  boost::system::error_code error;
  if (tls.use_certificate_chain_file(certificate, error)) {
    return refuse("HTTPS: {} is not a certificate in PEM form: {}", certificate, error.message());
  }
  if (tls.use_private_key_file(key, asio::ssl::context::pem, error) ||
      SSL_CTX_check_private_key(tls.native_handle()) != 1) {
    return refuse("HTTPS: {} is not the key of {}, in PEM form and with no passphrase", key, certificate);
  }
  return tls;
}

std::string peer_text(const asio::ip::address& address) {
  if (address.is_v6() && address.to_v6().is_v4_mapped()) {
    return make_address_v4(asio::ip::v4_mapped, address.to_v6()).to_string();
  }
  return address.to_string();
}

}  // namespace

class HttpServer::Listener {
 public:
  Listener(const HttpSettings& settings, HttpHandler handler, HttpScreen screen)
      : service_{settings.limits, std::move(handler), std::move(screen)}, behind_proxy_(settings.behind_proxy) {}

  // NOLINTNEXTLINE(bugprone-exception-escape): only a lack of memory throws, and the threads could not be stopped then.
  ~Listener() {
    if (!thread_.joinable()) return;
    asio::post(io_, [this] {
      acceptor_.close();
      for (auto& client : clients_) client.wire.wind_down();
    });
    thread_.join();
    service_.pool.join();
  }

  Result<void> listen(const HttpSettings& settings) {
    if (settings.certificate) {
      auto tls = load_certificate(*settings.certificate, settings.key.value_or(""));
      if (!tls) return pass_on(tls);
      tls_.emplace(std::move(*tls));
    }
    try {
      const std::string host = settings.listen.host == "localhost" ? "127.0.0.1" : settings.listen.host;
      const tcp::endpoint endpoint =
          *tcp::resolver(io_).resolve(host, std::to_string(settings.listen.port), tcp::resolver::passive).begin();
      acceptor_ = tcp::acceptor(io_, endpoint);
      close_on_exec(acceptor_.native_handle());
      port_ = acceptor_.local_endpoint().port();
    } catch (const boost::system::system_error& error) {
      const bool taken = error.code() == asio::error::address_in_use;
      return refuse("cannot listen on {}: {}", host_and_port(settings.listen),
                    taken
                        ? "the address is already in use, perhaps by another zerk; choose another with --http HOST:PORT"
                        : error.code().message());
    }
    accept();
    thread_ = std::thread([this] { io_.run(); });
    return {};
  }

  std::uint16_t port() const { return port_; }

 private:
  struct Client {
    Client(tcp::socket socket, asio::ssl::context* tls, const HttpLimits& limits, std::string address)
        : wire(std::move(socket), tls, limits), peer(std::move(address)) {}

    HttpWire wire;
    std::string peer;
  };

  static void close_on_exec(int descriptor) { fcntl(descriptor, F_SETFD, FD_CLOEXEC); }

  void accept() {
    acceptor_.async_accept(from_, [this](boost::system::error_code error, tcp::socket socket) {
      if (!acceptor_.is_open()) return;
      if (!error) {
        admit(std::move(socket), peer_text(from_.address()));
        return accept();
      }
      // The usual cause is a lack of file descriptors. Wait, because retrying at once would be a busy loop.
      spdlog::warn("cannot accept an HTTP connection: {}", error.message());
      pause_.expires_after(std::chrono::seconds(1));
      pause_.async_wait([this](boost::system::error_code) { accept(); });
    });
  }

  bool has_room_for(const std::string& peer) const {
    if (clients_.size() >= service_.limits.connections) return false;
    if (behind_proxy_ || is_loopback(peer)) return true;
    return std::cmp_less(std::ranges::count(clients_, peer, &Client::peer), service_.limits.connections_per_peer);
  }

  void admit(tcp::socket socket, const std::string& peer) {
    if (!has_room_for(peer)) {
      auto refusal = error_response(503, "too many connections; try again shortly");
      refusal.headers.emplace_back("Retry-After", "5");
      boost::system::error_code ignored;
      // The refusal fits in a new socket's buffer, so the write cannot block. A TLS client would need a handshake
      // first, so its connection is just closed.
      if (!tls_) socket.write_some(asio::buffer(refusal_bytes(refusal)), ignored);
      return;
    }
    close_on_exec(socket.native_handle());
    const auto client =
        clients_.emplace(clients_.end(), std::move(socket), tls_ ? &*tls_ : nullptr, service_.limits, peer);
    asio::co_spawn(io_, serve_connection(client->wire, peer, service_),
                   [this, client](const std::exception_ptr& error) {
                     if (error) spdlog::error("the HTTP connection from {} failed and was closed", client->peer);
                     clients_.erase(client);
                     if (clients_.empty()) sweeper_.cancel();
                   });
    if (clients_.size() == 1) sweep();
  }

  void sweep() {
    sweeper_.expires_after(sweep_period);
    sweeper_.async_wait([this](boost::system::error_code cancelled) {
      if (cancelled || clients_.empty()) return;
      for (auto& client : clients_) client.wire.enforce_deadline(HttpWire::Clock::now());
      sweep();
    });
  }

  asio::io_context io_{1};
  HttpService service_;
  bool behind_proxy_;
  std::optional<asio::ssl::context> tls_;
  tcp::acceptor acceptor_{io_};
  tcp::endpoint from_;
  asio::steady_timer sweeper_{io_};
  asio::steady_timer pause_{io_};
  std::list<Client> clients_;
  std::uint16_t port_ = 0;
  std::thread thread_;
};

Result<HttpServer> HttpServer::start(const HttpSettings& settings, HttpHandler handler, HttpScreen screen) {
  auto listener = std::make_unique<Listener>(settings, std::move(handler), std::move(screen));
  if (const auto listening = listener->listen(settings); !listening) return pass_on(listening);
  return HttpServer(std::move(listener));
}

HttpServer::HttpServer(std::unique_ptr<Listener> listener) : listener_(std::move(listener)) {}
HttpServer::HttpServer(HttpServer&&) noexcept = default;
HttpServer& HttpServer::operator=(HttpServer&&) noexcept = default;
HttpServer::~HttpServer() = default;

std::uint16_t HttpServer::port() const { return listener_->port(); }

}  // namespace zerk
