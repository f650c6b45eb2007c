#include "connectors/payloads/decoder.hpp"
#include "connectors/payloads/json_values.hpp"
#include "connectors/payloads/topics.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// One object of a native message.
class NativeRecord {
 public:
  NativeRecord(const Message& message, const SiteTopic& topic, std::size_t number, DecoderSink& sink)
      : message_(message), topic_(topic), number_(number), sink_(sink) {}

  /// `name` and `point` are buffers that outlive the record.
  void read(Json json, const Zone& zone, Duration hold, std::string& name, std::string& point) {
    simdjson::dom::object record;
    if (json.get(record) != simdjson::SUCCESS) {
      return reject(Rejection::malformed, R"({} is not an object such as {{"temp_c": 71.2}})", describe_json(json));
    }
    name = topic_.name;
    point = topic_.point;
    std::optional<Time> time;
    std::size_t signals = 0;
    for (const auto [key, value] : record) {
      if (!is_heading(key)) {
        ++signals;
      } else if (value.is_null()) {
        continue;
      } else if (key == "ts") {
        const auto given = json_time(value, TimeUnit::by_size, zone);
        if (!given) return reject(Rejection::bad_time, "ts: {}", given.error().message);
        time = *given;
      } else if (!read_name(key, value, key == "point" ? point : name)) {
        return;
      }
    }
    if (name.empty()) return reject(Rejection::malformed, "asset is needed, in the record or in the topic");
    if (std::max(name.size(), point.size()) > longest_tag_bytes) {
      return reject(Rejection::too_large, "a name is longer than {} bytes", longest_tag_bytes);
    }
    if (signals == 0) return reject(Rejection::malformed, "there is no signal, such as temp_c");
    if (!time && message_.retained) return reject(Rejection::stale_retained, "{}", retained_without_time);
    if (!time && misnames_time(record)) return;

    const Origin origin = of_store() ? Origin::store : point.empty() ? Origin::asset : Origin::point;
    Reading reading{
        .origin = origin, .name = name, .point = point, .time = time.value_or(message_.received), .hold = hold};
    for (const auto [key, value] : record) {
      if (!is_heading(key) && !sink_.has_had_enough()) read_signal(key, value, reading);
    }
  }

 private:
  bool of_store() const { return topic_.kind == TopicKind::store; }

  bool is_heading(std::string_view key) const {
    return key == "ts" || (of_store() ? key == "store" : key == "asset" || key == "point");
  }

  bool has_signal(Signal signal) const { return signal == Signal::temp || of_store() == (signal == Signal::humidity); }

  /// Rejects a record whose time is under a key such as "timestamp". Ignoring the key would store old readings as new.
  bool misnames_time(simdjson::dom::object record) {
    for (const auto member : record) {
      if (member.key != "time" && member.key != "timestamp" && member.key != "timestamp_ms") continue;
      reject(Rejection::bad_time, "the key for the time is ts, not {}", member.key);
      return true;
    }
    return false;
  }

  bool read_name(std::string_view key, Json value, std::string& name) {
    if (key == "point" && value.is_string() && value.get_string().value_unsafe().empty()) return true;
    const std::size_t from_topic = name.size();
    if (!append_json_name(value, name)) {
      reject(Rejection::malformed, "{}: {} is not a name", key, describe_json(value));
      return false;
    }
    if (from_topic == 0) return true;
    const bool agree = name.compare(from_topic, std::string::npos, name, 0, from_topic) == 0;
    name.resize(from_topic);
    if (!agree) reject(Rejection::malformed, "{}: {} differs from {}", key, describe_json(value), quote(name));
    return agree;
  }

  void read_signal(std::string_view key, Json json, Reading& reading) {
    const auto signal = from_name<Signal>(key);
    if (!signal || !has_signal(*signal)) {
      std::vector<std::string_view> known;
      std::ranges::copy_if(all_names<Signal>, std::back_inserter(known),
                           [this](auto each) { return has_signal(*from_name<Signal>(each)); });
      return reject(Rejection::unknown_signal, "{} is not one of {}", quote(key), join(known, ", "));
    }
    const Value value = json_value(json);
    if (value.kind == Value::Kind::other || (value.kind == Value::Kind::flag && *signal != Signal::running)) {
      return reject(Rejection::impossible_value, "{}: {} is not {}", key, describe_json(json),
                    *signal == Signal::running ? "true or false" : "a number");
    }
    reading.signal = *signal;
    reading.value = value.reading();
    sink_.take(reading);
  }

  template <class... Args>
  void reject(Rejection reason, fmt::format_string<Args...> format, Args&&... args) {
    reject_record(message_, sink_, reason, number_, fmt::format(format, std::forward<Args>(args)...));
  }

  const Message& message_;
  const SiteTopic& topic_;
  std::size_t number_;
  DecoderSink& sink_;
};

class NativeDecoder : public Decoder {
 public:
  NativeDecoder(std::string site, Zone zone, Duration hold) : site_(std::move(site)), zone_(zone), hold_(hold) {}

  void decode(const Message& message, DecoderSink& sink) override {
    const auto topic = classify_topic(site_, message.topic);
    if (!topic || (topic->kind != TopicKind::telemetry && topic->kind != TopicKind::store)) {
      return reject_message(message, sink, Rejection::unknown_topic,
                            fmt::format("readings go to {0}telemetry[/<asset>[/<point>]] or {0}stores/<store>, with "
                                        "a / in a name written %2F",
                                        site_prefix(site_)));
    }
    if (rejected_as_too_much_json(message, sink)) return;
    const auto json = parser_.parse(message.payload);
    if (!json) return reject_message(message, sink, Rejection::malformed, json.error().message);
    for_one_or_many(*json, [&](Json record, std::size_t number) {
      if (!sink.has_had_enough()) NativeRecord(message, *topic, number, sink).read(record, zone_, hold_, name_, point_);
    });
  }

 private:
  std::string site_;
  Zone zone_;
  Duration hold_;
  JsonParser parser_;
  std::string name_;
  std::string point_;
};

}  // namespace

std::unique_ptr<Decoder> make_native_decoder(std::string site, Zone zone, Duration hold) {
  return std::make_unique<NativeDecoder>(std::move(site), zone, hold);
}

}  // namespace zerk
