#include "daemon/intake/listening.hpp"

#include <unistd.h>

#include <mutex>
#include <thread>

#include "connectors/mqtt/client.hpp"
#include "connectors/payloads/decoder.hpp"
#include "connectors/payloads/topics.hpp"
#include "daemon/intake/on_change_signs.hpp"
#include "daemon/intake/routing.hpp"
#include "daemon/state/clock.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

constexpr std::size_t most_names_overheard = 200'000;
constexpr std::size_t most_rejections_shown = 20;

class Eavesdropper final : private DecoderSink {
 public:
  Eavesdropper(const Settings& settings, std::function<bool(std::string_view)> is_in_register)
      : settings_(settings),
        is_in_register_(std::move(is_in_register)),
        router_(settings.sources),
        native_(make_native_decoder(settings.site, settings.rules.zone, settings.rules.hold)) {
    for (const SourceSettings& source : settings.sources)
      decoders_.push_back(make_decoder(source, settings.rules.zone));
  }

  void hear(std::string_view connection, MqttClient& client, const Message& message) {
    const std::lock_guard lock(mutex_);
    const auto own = connection == main_broker ? classify_topic(settings_.site, message.topic) : std::nullopt;
    const bool native = own && (own->kind == TopicKind::telemetry || own->kind == TopicKind::store);
    const auto source = native ? std::nullopt : router_.source_of(connection, message.topic);
    if (!native && !source) return;
    ++overheard_.messages;
    source_ = native ? own_source : settings_.sources[*source].name;
    topic_ = message.topic;
    client_ = &client;
    signs_ = !native && OnChangeSigns::apply_to(settings_.sources[*source]) ? &all_signs_[source_] : nullptr;
    is_empty_ = true;
    (native ? native_ : decoders_[*source])->decode(message, *this);
    if (signs_ != nullptr && is_empty_) signs_->see_keep_alive();
  }

  /// Once nothing more is heard.
  Overheard conclude() {
    for (const auto& [source, signs] : all_signs_) {
      if (signs.verdict() == true) overheard_.notes.push_back(OnChangeSigns::advice(source));
    }
    return std::move(overheard_);
  }

 private:
  void take(const Reading& reading) override {
    is_empty_ = false;
    if (signs_ != nullptr) signs_->see(reading, wall_clock());
    if (reading.renewal || overheard_.names.size() >= most_names_overheard) return;
    std::string name(reading.name);
    if (reading.origin == Origin::point) name += fmt::format("/{}", reading.point);
    if (reading.origin != Origin::tag) name += fmt::format(" {}", name_of(reading.signal));
    HeardName& heard = overheard_.names[{std::string(source_), is_utf8(name) ? name : printable(name)}];
    heard = {reading.origin, reading.signal, std::string(reading.name), std::string(reading.point), heard.count + 1,
             reading.value,  reading.time};
  }
  void reject(Rejection reason, std::string_view detail) override {
    is_empty_ = false;
    ++overheard_.rejected;
    if (overheard_.rejections.size() < most_rejections_shown) {
      overheard_.rejections.push_back({{}, std::string(source_), printable(topic_), reason, printable(detail, 400)});
    }
  }
  bool is_in_register(std::string_view tag) const override { return is_in_register_(tag); }
  void warn(std::string_view /*tag*/, std::string_view text) override {
    overheard_.notes.push_back(as_sentence(fmt::format("Source {}: {}", quote(source_), text)));
  }
  void remember(std::string_view /*key*/, std::string_view /*value*/) override {}
  /// Sparkplug's data means nothing without a birth, so even a listener has to ask for one.
  void send(std::string_view topic, std::string_view payload) override {
    client_->publish(std::string(topic), std::string(payload), 0, false);
  }

  const Settings& settings_;
  std::function<bool(std::string_view)> is_in_register_;
  SourceRouter router_;
  std::unique_ptr<Decoder> native_;
  std::vector<std::unique_ptr<Decoder>> decoders_;
  std::mutex mutex_;
  Overheard overheard_;
  std::map<std::string_view, OnChangeSigns> all_signs_;

  /// Of the message that is being decoded.
  std::string_view source_, topic_;
  MqttClient* client_ = nullptr;
  OnChangeSigns* signs_ = nullptr;
  bool is_empty_ = true;
};

struct Listener {
  std::string name;
  std::optional<MqttClient> client;
  bool reached = false;
  std::string failure = "no answer";
};

}  // namespace

Result<Overheard> listen_to_sources(const Settings& settings, Duration time,
                                    const std::function<bool(std::string_view tag)>& is_in_register) {
  Eavesdropper ear(settings, is_in_register);
  std::deque<Listener> listeners;
  for (PlannedConnection& planned : plan_connections(settings, "listen")) {
    Listener& listener = listeners.emplace_back();
    listener.name = planned.name;
    const MqttSession unseen{fmt::format("{}-{}", planned.session.client_id, getpid()), false, planned.session.filters};
    MqttHandlers handlers;
    handlers.on_message = [&](std::string_view topic, std::string_view payload, bool retained) {
      ear.hear(listener.name, *listener.client, {topic, payload, wall_clock(), retained});
    };
    handlers.on_state = [&](bool connected, const std::string& reason) {
      listener.reached = listener.reached || connected;
      listener.failure = reason;
    };
    listener.client.emplace(planned.broker, unseen, std::move(handlers)).start();
  }
  std::this_thread::sleep_for(time);
  for (Listener& listener : listeners) listener.client->stop();
  for (const Listener& listener : listeners) {
    if (!listener.reached)
      return refuse("could not listen to the broker {}: {}", quote(listener.name), listener.failure);
  }
  return ear.conclude();
}

}  // namespace zerk
