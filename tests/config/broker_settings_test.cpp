#include "config/broker_settings.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/scratch.hpp"

namespace zerk::test {

TEST_CASE("a broker's URL is read in every usual spelling") {
  const auto [typed, meant] = GENERATE(table<std::string, std::string>({
      {"broker", "tcp://broker:1883"},
      {" broker:1884 ", "tcp://broker:1884"},
      {"MQTT://10.0.0.1/", "tcp://10.0.0.1:1883"},
      {"mqtts://broker.example", "ssl://broker.example:8883"},
      {"tcp://[::1]:1", "tcp://[::1]:1"},
      {"wss://broker/mqtt", "wss://broker:443/mqtt"},
  }));
  CHECK(normalise_broker_url(typed).value() == meant);
}

TEST_CASE("a wrong broker URL is refused without being quoted") {
  const std::string typed =
      GENERATE("", "http://s3cret", "mqtt://zerk:s3cret@broker", "broker?key=s3cret", "zerk:s3cret", "broker:0",
               "broker:65536", "broker:", "mqtt://broker/s3cret", "::1", "[::1");
  const auto url = normalise_broker_url(typed);
  REQUIRE(!url);
  CHECK_THAT(url.error().message, !says("s3cret"));
}

TEST_CASE("brokers are read with their files, and the command line's URL keeps the other settings") {
  const Scratch files;
  files.write("password", "s3cret \r\nnot this line\n");
  files.write("ca.pem", "-----BEGIN CERTIFICATE-----");
  const auto top = Section::parse(R"([broker]
    url = "old"
    username = "zerk"
    password_file = "password"
    mqtt_version = 5
    keep_alive = "1min"
    [[extra_broker]]
    name = "lorawan"
    url = "mqtts://lorawan.example"
    ca_file = "ca.pem")",
                                  files.path());
  const auto brokers = read_brokers(top, "tcp://new:1883");
  CHECK(top.faults().empty());
  REQUIRE(brokers.size() == 2);
  CHECK(brokers[0].url == "tcp://new:1883");
  CHECK(brokers[0].password == "s3cret ");
  CHECK(brokers[0].version == MqttVersion::v5);
  CHECK(brokers[0].keep_alive == std::chrono::seconds(60));
  CHECK(brokers[1].name == "lorawan");
  CHECK(brokers[1].password.empty());
  CHECK(brokers[1].ca_file == files.path("ca.pem"));
  CHECK(read_brokers(Section::parse("", ".")).empty());
}

TEST_CASE("a wrong broker setting is named, and no fault shows a password") {
  const auto [keys, words] = GENERATE(table<std::string, std::string>({
      {"url = 'mqtt://zerk:s3cret@broker'", "password_file"},
      {"password = 's3cret'", "is needed with a password"},
      {"username = 'zerk'\npassword = ['s3cret']", "password"},
      {"username = 'zerk'\npassword = s3cret", ""},
      {"username = 'zerk'\npasword = 's3cret'", "pasword"},
      {"username = 'zerk'\npassword_file = 'absent'", "absent"},
      {"mqtt_version = '3.1'", R"("3.1.1" or "5")"},
      {"url = 'mqtt://broker'\nca_file = 'ca.pem'", "not encrypted"},
      {"proxy = 'socks5://zerk:s3cret@proxy:1080'", "http://host:port"},
      {"proxy = 'http://zerk:s3cret@proxy'", "http://host:port"},
      {"proxy = 'http://zerk:s3cret@x@proxy:3128'", "%40"},
      {"max_qos = 2", "max_qos"},
      {"ca_file = 'locked.key'", "no certificate"},
      {"cert_file = 'ca.pem'", "go together"},
      {"cert_file = 'ca.pem'\nkey_file = 'locked.key'", "passphrase"},
      {"[[extra_broker]]\nurl = 'b'", "a source can name"},
      {"[[extra_broker]]\nname = 'b'", "url"},
      {"[[extra_broker]]\nname = 'main'\nurl = 'b'", "already the name"},
  }));
  const Scratch files;
  files.write("ca.pem", "-----BEGIN CERTIFICATE-----");
  files.write("locked.key", "-----BEGIN ENCRYPTED PRIVATE KEY-----");
  const auto top = Section::parse("[broker]\n" + keys, files.path());
  read_brokers(top);
  INFO(keys);
  REQUIRE(top.faults().size() == 1);
  CHECK_THAT(top.faults()[0].message, says(words) && !says("s3cret"));
}

}  // namespace zerk::test
