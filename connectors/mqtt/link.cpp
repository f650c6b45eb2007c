#include "connectors/mqtt/link.hpp"

#include <mqtt/async_client.h>

#include <cstdlib>
#include <map>
#include <mutex>
#include <span>

#include "connectors/mqtt/codes.hpp"
#include "connectors/mqtt/paho_users.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

constexpr std::chrono::seconds connect_timeout(10);
/// How long the broker queues messages while zerk is away. It covers a long outage, yet lets the broker drop the
/// session of a daemon that never comes back.
constexpr int session_expiry_s = 35 * 24 * 3600;
constexpr int most_buffered_by_paho = 10'000;

std::once_flag tracing_limited;

/// By default Paho copies every function entry and exit to a ring buffer that nothing reads. Recording only errors
/// makes receiving faster. Whoever turns on Paho's trace with MQTT_C_CLIENT_TRACE still gets all of it.
void limit_paho_tracing() {
  if (std::getenv("MQTT_C_CLIENT_TRACE") == nullptr) MQTTAsync_setTraceLevel(MQTTASYNC_TRACE_ERROR);
}

mqtt::message_ptr paho_message(const Publication& publication) {
  return mqtt::message::create(publication.topic, publication.payload, publication.qos, publication.retained);
}

mqtt::ssl_options tls_options(const BrokerSettings& broker) {
  mqtt::ssl_options tls;
  tls.set_enable_server_cert_auth(true);
  tls.set_verify(true);
  if (!broker.ca_file.empty()) tls.set_trust_store(broker.ca_file);
  if (!broker.cert_file.empty()) tls.set_key_store(broker.cert_file);
  if (!broker.key_file.empty()) tls.set_private_key(broker.key_file);
  return tls;
}

/// Fills the options in place, because a copy of them would still point at the original's properties.
void fill_options(mqtt::connect_options& options, const BrokerSettings& broker, const Negotiation& terms,
                  bool persistent) {
  options.set_keep_alive_interval(terms.limits().keep_alive);
  if (!broker.proxy.empty()) {
    options.set_http_proxy(broker.proxy);
    options.set_https_proxy(broker.proxy);
  }
  options.set_connect_timeout(connect_timeout);
  if (!broker.username.empty()) options.set_user_name(broker.username);
  if (!broker.password.empty()) options.set_password(broker.password);
  if (const auto address = parse_broker_url(broker.url); address && address->encrypted()) {
    options.set_ssl(tls_options(broker));
  }
  const bool v5 = terms.version() == MqttVersion::v5;
  options.set_mqtt_version(v5 ? MQTTVERSION_5 : MQTTVERSION_3_1_1);
  options.set_clean_session(!v5 && !persistent);
  options.set_clean_start(v5 && !persistent);
  if (v5 && persistent) options.set_properties({{mqtt::property::SESSION_EXPIRY_INTERVAL, session_expiry_s}});
}

MqttLink::Acceptance read_acceptance(const mqtt::connect_response& response) {
  MqttLink::Acceptance acceptance{response.is_session_present()};
  const MQTTProperties& properties = response.get_properties().c_struct();
  for (const auto& [name, value] : std::span(properties.array, properties.count)) {
    BrokerLimits& limits = acceptance.limits;
    if (name == MQTTPROPERTY_CODE_RETAIN_AVAILABLE) limits.retain = value.byte != 0;
    if (name == MQTTPROPERTY_CODE_MAXIMUM_QOS) limits.qos = value.byte;
    if (name == MQTTPROPERTY_CODE_MAXIMUM_PACKET_SIZE) limits.packet_bytes = value.integer4;
    // Zero means that the broker needs no keep-alive.
    if (name == MQTTPROPERTY_CODE_SERVER_KEEP_ALIVE && value.integer2 > 0) {
      limits.keep_alive = std::chrono::seconds(value.integer2);
    }
  }
  return acceptance;
}

int failure_code(const mqtt::token& token) {
  const int reason = token.get_reason_code();
  if (reason >= MQTTREASONCODE_UNSPECIFIED_ERROR && reason != mqtt::MQTTPP_V3_CODE) return reason;
  return token.get_return_code() != 0 ? token.get_return_code() : -1;
}

}  // namespace

struct MqttLink::Paho : std::enable_shared_from_this<Paho> {
  /// A request in flight. Paho calls the listener on its own threads; `done` runs on the mailbox's thread.
  struct Request : mqtt::iaction_listener {
    Paho* paho = nullptr;
    std::uint64_t number = 0;
    Done done;

    void on_success(const mqtt::token& token) override {
      if (token.get_type() == mqtt::token::CONNECT) {
        paho->post([stated = read_acceptance(token.get_connect_response())](Paho& self) {
          self.acceptance = stated;
          self.limits.tighten(stated.limits);
        });
      }
      paho->answer(number, 0);
    }
    void on_failure(const mqtt::token& token) override { paho->answer(number, failure_code(token)); }
  };

  Paho(Mailbox& box, Events handlers) : mailbox(box), events(std::move(handlers)) {}

  /// Work that is still in the mailbox when the link has gone is dropped.
  void post(std::function<void(Paho&)> work) {
    mailbox.post([weak = weak_from_this(), work = std::move(work)] {
      if (const auto alive = weak.lock()) work(*alive);
    });
  }

  void answer(std::uint64_t number, int code) {
    post([number, code](Paho& self) {
      const auto request = self.requests.extract(number);
      if (request) request.mapped().done(code);
    });
  }

  void ask(Done done, const std::function<void(Request&)>& send) {
    Request& request = requests[++last_number];
    request.paho = this;
    request.number = last_number;
    request.done = std::move(done);
    try {
      send(request);
    } catch (const std::exception&) {
      answer(request.number, -1);
    }
  }

  Mailbox& mailbox;
  Events events;
  mqtt::connect_options options;
  BrokerLimits limits;
  std::optional<Acceptance> acceptance;
  bool websocket = false;
  std::map<std::uint64_t, Request> requests;
  std::uint64_t last_number = 0;
  std::optional<mqtt::async_client> client;
};

MqttLink::MqttLink(const BrokerSettings& broker, const MqttSession& session, const Negotiation& terms, Mailbox& mailbox,
                   Events events)
    : paho_(std::make_shared<Paho>(mailbox, std::move(events))) {
  Paho* paho = paho_.get();
  paho->limits = terms.limits();
  fill_options(paho->options, broker, terms, session.persistent);
  paho->websocket = parse_broker_url(broker.url).value_or(BrokerAddress()).is_websocket();
  add_paho_user(paho->websocket, [&] {
    std::call_once(tracing_limited, limit_paho_tracing);
    paho->client.emplace(broker.url, session.client_id,
                         mqtt::create_options(paho->options.get_mqtt_version(), most_buffered_by_paho));
  });
  auto& client = *paho->client;
  const auto lost = [paho](int code) { paho->post([code](Paho& self) { self.events.on_lost(code); }); };
  client.set_connection_lost_handler([lost](const std::string&) { lost(-1); });
  client.set_disconnected_handler([lost](const mqtt::properties&, mqtt::ReasonCode code) { lost(code); });
  client.set_message_callback([paho](const mqtt::const_message_ptr& message) {
    paho->events.on_message(message->get_topic(), message->get_payload(), message->is_retained());
  });
}

MqttLink::~MqttLink() {
  remove_paho_user(paho_->websocket, paho_->acceptance.has_value(), [this] { paho_->client.reset(); });
  for (const auto& [number, request] : paho_->requests) request.done(-1);
}

void MqttLink::connect(const std::optional<Publication>& will, Done done) {
  paho_->ask(std::move(done), [&](auto& request) {
    if (will) paho_->options.set_will_message(paho_message(limits().fit(*will)));
    paho_->client->connect(paho_->options, nullptr, request);
  });
}

void MqttLink::subscribe(const std::string& filter, int qos, Done done) {
  paho_->ask(std::move(done), [&](auto& request) { paho_->client->subscribe(filter, qos, nullptr, request); });
}

void MqttLink::unsubscribe(const std::string& filter, Done done) {
  paho_->ask(std::move(done), [&](auto& request) { paho_->client->unsubscribe(filter, nullptr, request); });
}

void MqttLink::publish(const Publication& publication, Done done) {
  paho_->ask(std::move(done), [&](auto& request) {
    // A broker closes the connection on an invalid topic, and would do so at every retry. So refuse the topic here.
    const auto& topic = publication.topic;
    if (topic.empty() || topic.size() > 65535 || topic.find_first_of("+#") != std::string::npos ||
        printable(topic, topic.size()) != topic) {
      throw std::invalid_argument("not a topic");
    }
    if (limits().too_large(publication)) return paho_->answer(request.number, mqtt_packet_too_large);
    paho_->client->publish(paho_message(limits().fit(publication)), nullptr, request);
  });
}

void MqttLink::disconnect(Done done) {
  paho_->ask(std::move(done), [&](auto& request) { paho_->client->disconnect(0, nullptr, request); });
}

std::size_t MqttLink::unanswered() const { return paho_->requests.size(); }
const MqttLink::Acceptance& MqttLink::acceptance() const { return *paho_->acceptance; }
const BrokerLimits& MqttLink::limits() const { return paho_->limits; }

}  // namespace zerk
