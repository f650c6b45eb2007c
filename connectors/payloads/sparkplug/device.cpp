#include "connectors/payloads/sparkplug/device.hpp"

#include <utility>

#include "scheduler/core/text.hpp"

namespace zerk::sparkplug {
namespace {

/// A reading that we time ourselves is placed after the node's last one, unless the node's clock is this far ahead.
constexpr Duration furthest_ahead = std::chrono::minutes(10);

bool is_control(std::string_view name) {
  return name == "bdSeq" || name.starts_with("Node Control/") || name.starts_with("Device Control/");
}

void reject_unknown(const WireMetric& wire, const Source& source, const Message& message, DecoderSink& sink) {
  if (!wire.name.empty() && source.metrics >= Source::most_metrics) {
    reject_message(message, sink, Rejection::too_large,
                   fmt::format("a source follows at most {} metrics", Source::most_metrics));
  } else if (wire.name.size() > longest_tag_bytes / 2) {
    reject_message(message, sink, Rejection::too_large, describe_long_tag(wire.name));
  } else if (wire.name.empty() && !wire.alias) {
    reject_message(message, sink, Rejection::malformed, "a metric has neither a name nor an alias");
  } else {
    reject_message(message, sink, Rejection::out_of_sequence,
                   wire.name.empty() ? fmt::format("no birth gives one name to the alias {}", *wire.alias)
                                     : fmt::format("no birth says where {} belongs", quote(wire.name)));
  }
}

}  // namespace

template <class Each>
void Device::walk(const Payload& payload, bool announcing, Each each) {
  struct Parent {
    const Metric* metric = nullptr;
    std::uint64_t timestamp_ms = 0;
    bool historical = false;
    bool usable = true;
  };
  std::array<Parent, deepest_template + 1> parents;
  for (WireMetric wire : payload.metrics) {
    Metric* metric = nullptr;
    if (wire.depth == 0) {
      metric = identify(wire, {}, announcing);
    } else {
      const auto& parent = parents[wire.depth - 1];
      if (parent.metric != nullptr) metric = identify(wire, parent.metric->tag, announcing);
      if (wire.timestamp_ms == 0) wire.timestamp_ms = parent.timestamp_ms;
      wire.historical |= parent.historical;
      wire.usable &= parent.usable;
    }
    if (wire.holds == WireMetric::Holds::members) {
      parents[wire.depth] = {metric, wire.timestamp_ms, wire.historical, wire.usable};
    } else if (metric == nullptr || !metric->control) {
      each(wire, metric);
    }
  }
}

Device::Metric* Device::identify(const WireMetric& wire, std::string_view parent, bool announcing) {
  if (wire.name.empty()) {
    const auto found = wire.alias ? aliases_.find(*wire.alias) : aliases_.end();
    return found == aliases_.end() ? nullptr : found->second;
  }
  (parent.empty() ? tag_.assign(prefix_) : tag_.assign(parent).append("/")).append(wire.name);
  auto found = metrics_.find(tag_);
  if (found == metrics_.end()) {
    if (tag_.size() > longest_tag_bytes || source_.metrics >= Source::most_metrics) return nullptr;
    ++source_.metrics;
    found = metrics_.try_emplace(tag_).first;
    found->second = {.tag = found->first,
                     .scaling = source_.scalings.find(tag_),
                     .not_before = not_before_,
                     .control = parent.empty() && is_control(wire.name)};
  }
  Metric* metric = &found->second;
  if (announcing) {
    metric->birth = birth_;
    metric->datatype = wire.datatype;
    // A metric has one alias, so a birth that gives more cannot fill the memory with them.
    if (wire.alias && (aliases_.size() < metrics_.size() || aliases_.contains(*wire.alias))) {
      auto& named = aliases_.try_emplace(*wire.alias, metric).first->second;
      if (named != metric) named = nullptr;
    }
  }
  return metric;
}

void Device::begin_birth() {
  await_birth();
  born_ = true;
}

void Device::take_birth(const Message& message, const Payload& payload, DecoderSink& sink) {
  begin_birth();
  walk(payload, true, [&](const WireMetric& wire, Metric* metric) {
    if (metric == nullptr) return reject_unknown(wire, source_, message, sink);
    // In a birth, a metric's timestamp may be that of its last change, before the node's last death. Use the birth's
    // time if that is later, so that the value counts again.
    const bool own_time = wire.historical && wire.timestamp_ms != 0;
    report(*metric, wire, own_time ? wire.timestamp_ms : std::max(wire.timestamp_ms, payload.timestamp_ms), message,
           sink);
  });
  for (auto& [tag, metric] : metrics_) {
    if (metric.birth != birth_ && metric.standing) report_own(metric, std::nullopt, message.received, sink);
  }
  source_.metrics -= std::erase_if(metrics_, [this](const auto& entry) { return entry.second.birth != birth_; });
}

bool Device::take_data(const Message& message, const Payload& payload, DecoderSink& sink) {
  bool announced = born_;
  walk(payload, false, [&](const WireMetric& wire, Metric* metric) {
    const bool known = metric != nullptr && born_ && metric->birth == birth_;
    announced = announced && known;
    if (metric == nullptr) return reject_unknown(wire, source_, message, sink);
    if (!known && wire.holds == WireMetric::Holds::whole && wire.datatype == 0) {
      return reject_message(message, sink, Rejection::out_of_sequence,
                            fmt::format("no birth gives the datatype of {}", quote(wire.name)));
    }
    // A value that a later message reports again may still have the time of its last change.
    const bool is_repeat = !wire.historical && metric->standing && payload.timestamp_ms > metric->sent_ms &&
                           std::cmp_less_equal(wire.timestamp_ms, unix_ms(metric->time)) &&
                           scaled(wire.value(metric->datatype), metric->scaling) == metric->value;
    report(*metric, wire, wire.timestamp_ms == 0 || is_repeat ? payload.timestamp_ms : wire.timestamp_ms, message,
           sink);
    if (!wire.historical) metric->sent_ms = payload.timestamp_ms;
  });
  return announced;
}

void Device::recall_birth(const Payload& payload) {
  begin_birth();
  walk(payload, true, [](const WireMetric&, Metric* metric) {
    if (metric != nullptr) metric->standing = true;
  });
}

void Device::report(Metric& metric, const WireMetric& wire, std::uint64_t time_ms, const Message& message,
                    DecoderSink& sink) {
  const Value value = wire.value(metric.datatype);
  const auto time = time_ms == 0 && !wire.historical ? message.received : wall_clock_time(static_cast<double>(time_ms));
  if (value.kind == Value::Kind::other || !time) {
    // The new value is unreadable, so stop repeating the old one.
    if (!wire.historical) metric.trust = 0;
    if (!sink.wants(metric.tag)) return;
    const auto cause = !time ? fmt::format("{} is not a Unix time in milliseconds", time_ms)
                       : wire.holds == WireMetric::Holds::text ? quote(wire.text) + " is not a number"
                                                               : "its datatype is not a number or a flag";
    return reject_message(message, sink, time ? Rejection::impossible_value : Rejection::bad_time,
                          fmt::format("{}: {}", printable(metric.tag), cause));
  }
  Reading reading{.name = metric.tag, .time = *time, .value = scaled(value, metric.scaling), .hold = source_.hold};
  if (!wire.historical) {
    // Renewals and ends are timed by our clock. If the node's clock is behind, keep this change after them.
    reading.time = metric.time = std::max(*time, metric.not_before);
    metric.value = reading.value;
    metric.standing = reading.value.has_value();
    metric.reported = message.received;
    metric.trust = trust_;
  }
  sink.take(reading);
}

void Device::report_own(Metric& metric, std::optional<double> value, Time now, DecoderSink& sink) const {
  metric.standing = value.has_value();
  metric.reported = now;
  if (!sink.wants(metric.tag)) return;
  metric.time = metric.time >= now && metric.time < now + furthest_ahead ? metric.time + Duration(1) : now;
  metric.not_before = metric.time + Duration(1);
  sink.take(
      {.name = metric.tag, .time = metric.time, .value = value, .hold = source_.hold, .renewal = metric.standing});
}

void Device::renew(Time due, Time now, DecoderSink& sink) {
  for (auto& [tag, metric] : metrics_) {
    if (metric.standing && metric.trust == trust_ && metric.reported <= due)
      report_own(metric, metric.value, now, sink);
  }
}

void Device::await_birth() {
  born_ = false;
  ++birth_;
  aliases_ = decltype(aliases_)();
  doubt();
}

void Device::end(Time now, DecoderSink& sink) {
  await_birth();
  for (auto& [tag, metric] : metrics_) {
    if (metric.standing) report_own(metric, std::nullopt, now, sink);
    not_before_ = std::max(not_before_, metric.not_before);
  }
  source_.metrics -= std::exchange(metrics_, {}).size();
}

}  // namespace zerk::sparkplug
