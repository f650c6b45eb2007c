#include "connectors/mqtt/diagnosis.hpp"

#include <netdb.h>
#include <openssl/err.h>
#include <openssl/ssl.h>
#include <openssl/x509v3.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cstring>
#include <memory>
#include <system_error>

#include "config/proxy_variables.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

template <class T, auto Free>
using Owned = std::unique_ptr<T, std::integral_constant<decltype(Free), Free>>;

constexpr int poll_slice_ms = 50;
constexpr int answer_wait_ms = 2000;
/// In TLS 1.3 a broker refuses the client's certificate only after the client has finished its handshake, so wait this
/// long for a refusal.
constexpr int certificate_refusal_wait_ms = 500;

class Probe {
 public:
  Probe(const BrokerSettings& broker, BrokerAddress address, const std::atomic<bool>& cancelled)
      : broker_(broker), address_(std::move(address)), cancelled_(cancelled) {}
  ~Probe() { hang_up(); }
  Probe(const Probe&) = delete;
  Probe& operator=(const Probe&) = delete;

  Result<void> reach() {
    const addrinfo hints{.ai_socktype = SOCK_STREAM};
    addrinfo* found = nullptr;
    if (const int code = getaddrinfo(address_.host.c_str(), std::to_string(address_.port).c_str(), &hints, &found)) {
      return refuse("cannot find the host {}: {}", address_.host, lower(gai_strerror(code)));
    }
    const Owned<addrinfo, freeaddrinfo> list(found);
    int error = 0;
    for (const addrinfo* each = found; each != nullptr; each = each->ai_next) {
      const int this_error = dial(*each);
      if (this_error == 0) return {};
      if (error == 0 || each->ai_family == AF_INET) error = this_error;
    }
    return refuse("{}", lower(std::generic_category().message(error)));
  }

  Result<void> shake_hands() {
    ERR_clear_error();
    const Owned<SSL_CTX, SSL_CTX_free> context(SSL_CTX_new(TLS_client_method()));
    if (auto loaded = load_files(context.get()); !loaded) return loaded;
    SSL_CTX_set_verify(context.get(), SSL_VERIFY_PEER, nullptr);
    const Owned<SSL, SSL_free> tls(SSL_new(context.get()));
    SSL_set_fd(tls.get(), socket_);
    SSL_set_tlsext_host_name(tls.get(), address_.host.c_str());
    SSL_set1_host(tls.get(), address_.host.c_str());

    int outcome = drive(tls.get(), answer_wait_ms, [&] { return SSL_connect(tls.get()); });
    if (outcome == SSL_ERROR_WANT_READ) return refuse("no answer to the TLS handshake");
    const bool shaken = outcome == SSL_ERROR_NONE;
    char byte = 0;
    if (shaken) outcome = drive(tls.get(), certificate_refusal_wait_ms, [&] { return SSL_read(tls.get(), &byte, 1); });
    if (outcome == SSL_ERROR_NONE || outcome == SSL_ERROR_WANT_READ) return {};
    return explain(SSL_get_verify_result(tls.get()), shaken);
  }

 private:
  void hang_up() const {
    if (socket_ >= 0) close(socket_);
  }

  bool ready(short events, int wait_ms) const {
    pollfd watched{.fd = socket_, .events = events};
    for (; wait_ms > 0 && !cancelled_; wait_ms -= poll_slice_ms) {
      if (poll(&watched, 1, poll_slice_ms) > 0) return true;
    }
    return false;
  }

  /// 0, or the errno.
  int dial(const addrinfo& to) {
    hang_up();
    socket_ = socket(to.ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (socket_ < 0 || (connect(socket_, to.ai_addr, to.ai_addrlen) != 0 && errno != EINPROGRESS)) return errno;
    if (!ready(POLLOUT, answer_wait_ms)) return ETIMEDOUT;
    int error = 0;
    socklen_t size = sizeof error;
    getsockopt(socket_, SOL_SOCKET, SO_ERROR, &error, &size);
    return error;
  }

  /// Repeats a step while it waits for the broker, and returns what SSL_get_error last said.
  template <class Step>
  int drive(SSL* tls, int wait_ms, Step step) const {
    while (true) {
      const int outcome = SSL_get_error(tls, step());
      if (outcome != SSL_ERROR_WANT_READ && outcome != SSL_ERROR_WANT_WRITE) return outcome;
      if (!ready(outcome == SSL_ERROR_WANT_READ ? POLLIN : POLLOUT, wait_ms)) return SSL_ERROR_WANT_READ;
    }
  }

  static std::string_view tls_error() {
    const auto code = ERR_peek_error();
    const char* words = ERR_SYSTEM_ERROR(code) ? strerrordesc_np(ERR_GET_REASON(code)) : ERR_reason_error_string(code);
    return words != nullptr ? words : "the connection was closed";
  }

  Result<void> load_files(SSL_CTX* context) const {
    if (broker_.ca_file.empty()) {
      SSL_CTX_set_default_verify_paths(context);
    } else if (SSL_CTX_load_verify_file(context, broker_.ca_file.c_str()) != 1) {
      return refuse("cannot use the ca_file {}: {}", broker_.ca_file, tls_error());
    }
    if (broker_.cert_file.empty()) return {};
    if (SSL_CTX_use_certificate_chain_file(context, broker_.cert_file.c_str()) != 1) {
      return refuse("cannot use the cert_file {}: {}", broker_.cert_file, tls_error());
    }
    if (SSL_CTX_use_PrivateKey_file(context, broker_.key_file.c_str(), SSL_FILETYPE_PEM) != 1) {
      return refuse("cannot use the key_file {} with this cert_file: {}", broker_.key_file, tls_error());
    }
    return {};
  }

  tl::unexpected<Error> explain(long verdict, bool shaken) const {
    if (verdict == X509_V_ERR_HOSTNAME_MISMATCH || verdict == X509_V_ERR_IP_ADDRESS_MISMATCH) {
      return refuse("host name mismatch: the broker's certificate is not for {}; use the name in it", address_.host);
    }
    if (verdict != X509_V_OK) {
      return refuse("the broker's certificate is not trusted by {}: {}",
                    broker_.ca_file.empty() ? "the system's authorities (there is no ca_file)" : broker_.ca_file,
                    X509_verify_cert_error_string(verdict));
    }
    const bool alerted = ERR_GET_REASON(ERR_peek_error()) > SSL_AD_REASON_OFFSET;
    if (!shaken && !alerted) return refuse("the TLS handshake failed; does this port speak TLS?");
    if (broker_.cert_file.empty()) {
      return refuse("the broker ended TLS ({}); if it wants a client certificate, set cert_file and key_file",
                    tls_error());
    }
    return refuse("the broker refused the client certificate {}: {}", broker_.cert_file, tls_error());
  }

  const BrokerSettings& broker_;
  BrokerAddress address_;
  const std::atomic<bool>& cancelled_;
  int socket_ = -1;
};

std::string diagnose_proxy(const BrokerSettings& broker, const std::atomic<bool>& cancelled) {
  const auto address = proxy_address(broker.proxy);
  if (!address) return address.error().message;
  const auto proxy = fmt::format("the proxy {}:{}", address->host, address->port);
  const auto reached = Probe(broker, *address, cancelled).reach();
  if (!reached) return fmt::format("{} cannot be reached: {}", proxy, reached.error().message);
  return fmt::format(
      "no MQTT answer through {}; check its password, that it allows CONNECT to the broker's port, and the broker's "
      "certificate",
      proxy);
}

/// Under MQTT 3.1.1 a broker has no way to refuse a will but to hang up.
std::string_view hint_at_limits(const BrokerSettings& broker) {
  if (broker.version == MqttVersion::v5 || (!broker.retain && broker.max_qos == 0)) return "";
  return " A broker without retained messages needs retain = false, and one without QoS 1 needs max_qos = 0";
}

}  // namespace

std::string diagnose_connection(const BrokerSettings& broker, const std::atomic<bool>& cancelled) {
  if (!broker.proxy.empty()) return diagnose_proxy(broker, cancelled);
  const auto address = parse_broker_url(broker.url);
  if (!address) return address.error().message;
  Probe probe(broker, *address, cancelled);
  if (const auto reached = probe.reach(); !reached) {
    const auto& [http, https] = proxy_variables();
    if (!http && !https) return reached.error().message;
    return fmt::format("{} (MQTT does not use {}; if the broker is behind a proxy, set proxy beside its url)",
                       reached.error().message, http ? "http_proxy" : "https_proxy");
  }
  if (const auto shaken = address->encrypted() ? probe.shake_hands() : Result<void>(); !shaken) {
    return shaken.error().message;
  }
  return fmt::format("the port is open but gave no MQTT answer; does it expect {}another mqtt_version or protocol?{}",
                     address->encrypted() ? "" : "TLS (mqtts://), or ", hint_at_limits(broker));
}

std::string describe_repeated_loss(const std::string& client_id, const std::string& unanswered) {
  if (unanswered.empty())
    return fmt::format("connection lost again; is another client using the id {}?", quote(client_id));
  return fmt::format("the broker drops the connection when zerk {}; does its access list allow that?", unanswered);
}

}  // namespace zerk
