#include "connectors/payloads/sparkplug/host.hpp"

#include <map>
#include <set>

#include "connectors/payloads/sparkplug/device.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::sparkplug {
namespace {

enum class Verb : std::uint8_t { birth, data, death, command };
constexpr auto names_of(Verb) { return words("BIRTH", "DATA", "DEATH", "CMD"); }

constexpr std::size_t most_devices = 200'000;
/// A device with no valid birth is forgotten once it has been silent for this long.
constexpr Duration forgotten_after = one_day;
/// Stored in place of a node's birth when the connection is lost. It is not a valid payload, so after a restart
/// recall() asks the node for a new birth.
constexpr std::string_view out_of_touch = "?";

struct Address {
  Verb verb = Verb::data;
  std::string node;  ///< group/node
  std::string path;  ///< group/node[/device]

  bool of_node() const { return node.size() == path.size(); }
};

std::optional<Address> parse_address(std::string_view topic) {
  if (topic.size() > longest_tag_bytes / 2 || topic.find_first_of("+#") != std::string_view::npos) return std::nullopt;
  const auto levels = split(topic, '/');
  if (levels.size() < 4 || levels[0] != "spBv1.0" || std::ranges::count(levels, "") > 0) return std::nullopt;
  const auto verb = from_name<Verb>(levels[2].substr(1));
  if (!verb || levels.size() != (levels[2][0] == 'N' ? 4 : levels[2][0] == 'D' ? 5 : 0)) return std::nullopt;
  Address address{.verb = *verb};
  address.path = address.node.append(levels[1]).append("/").append(levels[3]);
  if (levels.size() == 5) address.path.append("/").append(levels[4]);
  return address;
}

struct Node {
  std::map<std::string, Device> devices;  ///< By path, the node's own among them.
  std::optional<std::uint64_t> bd_seq;
  std::optional<std::uint64_t> seq;
  std::optional<Time> asked;
  bool born = false;
  bool dead = false;
};

class HostApplication : public Decoder {
 public:
  explicit HostApplication(const SourceSettings& source)
      : settings_(source.sparkplug), source_{source.hold, TagScalings(source.tags)} {}

  void decode(const Message& message, DecoderSink& sink) override {
    connected_ = true;
    if (!message.topic.starts_with("spBv1.0/STATE/") && !message.topic.starts_with("STATE/")) route(message, sink);
    // The caller ticks only when no message is waiting, which may never happen with a busy source.
    tick(message.received, sink);
  }

  void recall(std::string_view key, std::string_view value) override {
    const std::string path(key);
    const auto id = path.substr(0, path.find('/', path.find('/') + 1));
    Node& node = nodes_[id];
    Device& device = device_at(node, path);
    const auto payload = parser_.parse(value);
    if (!payload) return static_cast<void>(wanted_births_.insert(id));
    device.recall_birth(**payload);
    if (path != id) return;
    node.born = true;
    node.bd_seq = (*payload)->bd_seq();
  }

  void connection_lost(Time time, DecoderSink& sink) override {
    connected_ = false;
    for (auto& [id, node] : nodes_) {
      if (node.dead) continue;
      end_node(node, time, sink);
      for (auto& [path, device] : node.devices) device.heard = time;
      // Nodes report only changes, so ask for a birth to learn the current values after reconnecting.
      wanted_births_.insert(id);
      sink.remember(id, out_of_touch);
    }
  }

  void tick(Time now, DecoderSink& sink) override {
    if (!connected_) return;
    if (std::chrono::abs(now - last_forgetting_) >= forgotten_after / 24) forget_silent(last_forgetting_ = now, sink);
    if (settings_.rebirth && std::chrono::abs(now - last_asking_) >= std::chrono::seconds(1)) {
      last_asking_ = now;
      std::erase_if(wanted_births_, [&](const std::string& id) { return ask_for_birth(id, now, sink); });
    }
    // Checking every quarter of the hold time repeats each value when half to three quarters of that time has passed.
    if (std::chrono::abs(now - last_renewal_) < source_.hold / 4) return;
    last_renewal_ = now;
    for (auto& [id, node] : nodes_) {
      for (auto& [path, device] : node.devices) device.renew(now - source_.hold / 2, now, sink);
    }
  }

 private:
  void forget_silent(Time now, DecoderSink& sink) {
    for (auto node = nodes_.begin(); node != nodes_.end();) {
      device_count_ -= std::erase_if(node->second.devices, [&](const auto& entry) {
        return !entry.second.born() && now - entry.second.heard > forgotten_after;
      });
      // One that is still to be asked for a birth stays until it has been.
      if (!node->second.devices.empty() || (settings_.rebirth && wanted_births_.contains(node->first))) {
        ++node;
        continue;
      }
      sink.remember(node->first, "");
      wanted_births_.erase(node->first);
      node = nodes_.erase(node);
    }
  }

  void route(const Message& message, DecoderSink& sink) {
    const auto address = parse_address(message.topic);
    if (!address) {
      return reject_message(message, sink, Rejection::unknown_topic,
                            "a Sparkplug B topic is spBv1.0/GROUP/TYPE/NODE, with /DEVICE for a device's TYPE");
    }
    if (address->verb == Verb::command || rejected_as_too_large(message, sink)) return;
    if (const auto known = nodes_.find(address->node);
        device_count_ >= most_devices && (known == nodes_.end() || !known->second.devices.contains(address->path))) {
      return reject_message(message, sink, Rejection::too_large,
                            fmt::format("a source follows at most {} nodes and devices", most_devices));
    }
    Node& node = nodes_[address->node];
    Device& device = device_at(node, address->path);
    device.heard = message.received;
    if (message.retained) {
      if (address->verb != Verb::death && !node.born) want_birth(address->node, message.received, sink);
      return reject_message(message, sink, Rejection::stale_retained, "a retained message may be of a past session");
    }
    const auto payload = parser_.parse(message.payload);
    if (payload) return follow(*address, node, device, message, **payload, sink);

    reject_message(message, sink, Rejection::malformed, payload.error().message);
    // A birth, even an unreadable one, makes the previous birth's aliases invalid.
    if (address->verb != Verb::birth) return;
    address->of_node() ? end_node(node, message.received, sink)
                       : end_device(address->path, device, message.received, sink);
  }

  void follow(const Address& address, Node& node, Device& device, const Message& message, const Payload& payload,
              DecoderSink& sink) {
    if (address.of_node() && address.verb == Verb::death) {
      // The will of an old connection can arrive after the birth of a new one.
      if (const auto bd_seq = payload.bd_seq(); bd_seq && node.bd_seq && bd_seq != node.bd_seq) return;
      end_node(node, message.received, sink);
      node.dead = true;
      wanted_births_.erase(address.node);
      return sink.remember(address.node, "");
    }
    if (address.of_node() && address.verb == Verb::birth) begin_node(address.node, node, payload, sink);
    node.dead = false;

    bool in_step = follows_on(node, message, payload, sink) && node.born;
    if (address.verb == Verb::birth) {
      device.take_birth(message, payload, sink);
      sink.remember(address.path, payload.bytes);
    } else if (address.verb == Verb::data) {
      in_step &= device.take_data(message, payload, sink);
    } else {
      end_device(address.path, device, message.received, sink);
    }
    if (!in_step) want_birth(address.node, message.received, sink);
  }

  void begin_node(const std::string& id, Node& node, const Payload& payload, DecoderSink& sink) {
    for (auto& [path, device] : node.devices) {
      if (device.born()) sink.remember(path, "");
      device.await_birth();
    }
    node.born = true;
    node.bd_seq = payload.bd_seq();
    node.seq.reset();
    wanted_births_.erase(id);
  }

  static bool follows_on(Node& node, const Message& message, const Payload& payload, DecoderSink& sink) {
    if (!payload.seq) return true;
    const auto last = std::exchange(node.seq, *payload.seq % 256);
    // Filters that overlap can bring a message twice.
    if (!last || node.seq == last || node.seq == (*last + 1) % 256) return true;
    reject_message(message, sink, Rejection::out_of_sequence,
                   fmt::format("seq {} follows {}, so a message was missed", *payload.seq, *last));
    for (auto& [path, device] : node.devices) device.doubt();
    return false;
  }

  static void end_device(const std::string& path, Device& device, Time time, DecoderSink& sink) {
    if (device.born()) sink.remember(path, "");
    device.end(time, sink);
  }

  static void end_node(Node& node, Time time, DecoderSink& sink) {
    for (auto& [path, device] : node.devices) end_device(path, device, time, sink);
    node.born = false;
    node.bd_seq.reset();
    node.seq.reset();
  }

  Device& device_at(Node& node, const std::string& path) {
    const auto [entry, fresh] = node.devices.try_emplace(path, path, source_);
    if (fresh) ++device_count_;
    return entry->second;
  }

  void want_birth(const std::string& id, Time now, DecoderSink& sink) {
    if (!settings_.rebirth) return;
    if (ask_for_birth(id, now, sink)) {
      wanted_births_.erase(id);
    } else {
      wanted_births_.insert(id);
    }
  }

  /// Returns false, and sends nothing, if the node was asked less than `rebirth_interval` ago.
  bool ask_for_birth(const std::string& id, Time now, DecoderSink& sink) {
    auto& asked = nodes_.at(id).asked;
    if (asked && std::chrono::abs(now - *asked) < settings_.rebirth_interval) return false;
    asked = now;
    const auto slash = id.find('/');
    sink.send(fmt::format("spBv1.0/{}/NCMD/{}", id.substr(0, slash), id.substr(slash + 1)), rebirth_command(now));
    return true;
  }

  const SparkplugSettings settings_;
  Source source_;
  PayloadParser parser_;
  std::map<std::string, Node> nodes_;
  std::size_t device_count_ = 0;
  std::set<std::string> wanted_births_;
  bool connected_ = false;
  Time last_asking_;
  Time last_renewal_;
  Time last_forgetting_;
};

}  // namespace
}  // namespace zerk::sparkplug

std::unique_ptr<zerk::Decoder> zerk::make_sparkplug_host(const SourceSettings& source) {
  return std::make_unique<sparkplug::HostApplication>(source);
}
