#include <spdlog/sinks/ringbuffer_sink.h>
#include <spdlog/spdlog.h>

#include "scheduler/core/text.hpp"
#include "tests/support/certificates.hpp"
#include "tests/support/tinyproxy.hpp"
#include "watched_client.hpp"

namespace zerk::test {
namespace {

struct TlsBroker {
  explicit TlsBroker(const std::string& host, bool wants_certificate = false) {
    make_certificate(files, "ca");
    make_certificate(files, "broker", host, "ca");
    broker.emplace(std::vector<std::string>{"cafile " + files.path("ca.pem"), "certfile " + files.path("broker.pem"),
                                            "keyfile " + files.path("broker.key"),
                                            fmt::format("require_certificate {}", wants_certificate)});
    settings = {.url = fmt::format("ssl://127.0.0.1:{}", broker->port()), .ca_file = files.path("ca.pem")};
  }

  Scratch files;
  std::optional<Mosquitto> broker;
  BrokerSettings settings;
};

}  // namespace

TEST_CASE("a wrong password from a file is named, never logged, and tried until the broker takes it") {
  const Scratch files;
  const auto set_password = [&](const std::string& password) {
    REQUIRE(run({"mosquitto_passwd", "-c", "-b", files.path("passwords"), "zerk", password}).status == 0);
  };
  set_password("another");
  const Mosquitto broker({"allow_anonymous false", "password_file " + files.path("passwords")});
  const auto log = std::make_shared<spdlog::sinks::ringbuffer_sink_mt>(100);
  spdlog::default_logger()->sinks().push_back(log);
  {
    files.write("secret", "s3cret\n");
    const auto keys = fmt::format("broker = {{ username = 'zerk', password_file = 'secret', mqtt_version = '{}' }}",
                                  GENERATE("3.1.1", "5"));
    const WatchedClient watched(read_brokers(Section::parse(keys, files.path()), broker.url()).at(0));
    CHECK_THAT(watched.state("password"), says("wrong user name or password"));
    set_password("s3cret");
    broker.signal(SIGHUP);
    CHECK(watched.connects());
  }
  spdlog::default_logger()->sinks().pop_back();
  CHECK_THAT(join(log->last_formatted(), ""), says("wrong user name or password") && !says("s3cret"));
}

TEST_CASE("a broker's certificate from another authority is named, and tried until it is trusted") {
  TlsBroker tls("IP:127.0.0.1");
  make_certificate(tls.files, "other");
  tls.settings.ca_file = tls.files.path("other.pem");
  tls.settings.version = GENERATE(MqttVersion::v3_1_1, MqttVersion::v5);
  WatchedClient watched(tls.settings);
  CHECK_THAT(watched.state("trusted"), says("certificate is not trusted by " + tls.settings.ca_file));
  std::filesystem::rename(tls.files.path("ca.pem"), tls.settings.ca_file);
  REQUIRE(watched.connects());
  CHECK(watched.publishes("in/1", "encrypted"));
  CHECK(watched.wait_for(1).at(0).payload == "encrypted");
}

TEST_CASE("with no ca_file a private authority is not trusted") {
  TlsBroker tls("IP:127.0.0.1");
  tls.settings.ca_file.clear();
  CHECK_THAT(WatchedClient(tls.settings).state("trusted"), says("there is no ca_file"));
}

TEST_CASE("the host name in a trusted certificate is checked") {
  TlsBroker tls("DNS:localhost");
  tls.settings.version = GENERATE(MqttVersion::v3_1_1, MqttVersion::v5);
  CHECK_THAT(WatchedClient(tls.settings).state("mismatch"), says("certificate is not for 127.0.0.1"));
  tls.settings.url = fmt::format("ssl://localhost:{}", tls.broker->port());
  CHECK(WatchedClient(tls.settings).connects());
}

TEST_CASE("a client certificate is presented, and a missing or foreign one is named") {
  TlsBroker tls("IP:127.0.0.1", true);
  tls.settings.version = GENERATE(MqttVersion::v3_1_1, MqttVersion::v5);
  CHECK_THAT(WatchedClient(tls.settings).state("cert_file"), says("set cert_file and key_file"));
  tls.settings.cert_file = tls.files.path("zerk.pem");
  tls.settings.key_file = tls.files.path("zerk.key");
  make_certificate(tls.files, "zerk");
  CHECK_THAT(WatchedClient(tls.settings).state("refused the client"), says("refused the client certificate"));
  make_certificate(tls.files, "zerk", "", "ca");
  CHECK(WatchedClient(tls.settings).connects());
  tls.settings.key_file = tls.files.path("broker.key");
  CHECK_THAT(WatchedClient(tls.settings).state("key_file"), says("cannot use the key_file"));
}

TEST_CASE("the proxy in the settings carries plain and encrypted connections, and its faults are named") {
  const Tinyproxy proxy("BasicAuth zerk s3cret");
  const Mosquitto plain;
  const TlsBroker tls("IP:127.0.0.1");
  auto settings = GENERATE(true, false) ? tls.settings : BrokerSettings{.url = plain.url()};
  const auto through = [&](const std::string& address) {
    settings.proxy = read_brokers(Section::parse("broker.proxy = 'http://" + address + "/'", {}), "b").at(0).proxy;
    return settings;
  };
  {
    WatchedClient watched(through("zerk:s3cret@" + proxy.address()));
    REQUIRE(watched.connects());
    CHECK(watched.publishes("in/1", "tunnelled"));
    CHECK(watched.wait_for(1).at(0).payload == "tunnelled");
    CHECK_THAT(proxy.log(), says("CONNECT " + settings.url.substr(6)));
  }
  CHECK_THAT(WatchedClient(through("zerk:wr0ng@" + proxy.address())).state("proxy"),
             says("check its password") && !says("wr0ng"));
  CHECK_THAT(WatchedClient(through(fmt::format("127.0.0.1:{}", free_port()))).state("proxy"),
             says("cannot be reached"));
}

TEST_CASE("TLS on one side only is named") {
  const TlsBroker tls("IP:127.0.0.1");
  CHECK_THAT(WatchedClient({.url = tls.broker->url()}).state("TLS"), says("expect TLS"));
  const Mosquitto plain;
  CHECK_THAT(WatchedClient({.url = fmt::format("ssl://127.0.0.1:{}", plain.port())}).state("TLS"),
             says("TLS handshake"));
}

}  // namespace zerk::test
