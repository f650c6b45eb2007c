#include "connectors/mqtt/access_check.hpp"

#include <spdlog/spdlog.h>

#include <utility>

#include "connectors/mqtt/codes.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// All in ticks, which are seconds.
constexpr std::int64_t echo_patience = 3;
constexpr std::int64_t probe_patience = 5;
/// A topic may never be used again, so its trouble must end by itself.
constexpr std::int64_t trouble_lasts = 3600;

constexpr std::size_t most_refusals_kept = 100;

}  // namespace

void AccessCheck::begin(MqttLink& link, Mode mode) { connection_ = {.link = &link, .mode = mode}; }

void AccessCheck::listen(const std::function<void()>& done) {
  if (given_up_ || session_.own_filters.empty()) return done();
  connection_.listening = true;
  const auto unanswered = std::make_shared<std::size_t>(session_.own_filters.size());
  for (const std::string& filter : session_.own_filters) {
    ++connection_.asking;
    // At QoS 0 the messages do not wait behind the broker's queue of readings.
    connection_.link->subscribe(filter, 0, [this, unanswered, done](int code) {
      if (code >= 0) --connection_.asking;
      if (--*unanswered == 0) done();
    });
  }
}

void AccessCheck::end(bool dropped) {
  const Connection ended = std::exchange(connection_, {});
  if (dropped && ended.asking > 0) {
    given_up_ = true;
    spdlog::warn("{}: the connection ended while zerk was checking the access list, so it checks no more", who_);
  }
  for (const auto& [number, echo] : ended.echoes) {
    if (echo.held) echo.held(-1);
  }
}

bool AccessCheck::is_own(std::string_view topic) const {
  return std::ranges::any_of(session_.own_filters, [&](std::string_view filter) {
    return filter.ends_with('#') ? topic.starts_with(filter.substr(0, filter.size() - 1)) : topic == filter;
  });
}

bool AccessCheck::takes(std::string_view topic, std::string_view payload, bool retained) {
  if (!is_own(topic)) {
    ++received_;
    return session_.probe && payload == session_.probe->payload && topic == session_.probe->topic;
  }
  if (!retained) mailbox_.post([this, on = std::string(topic), text = std::string(payload)] { hear(on, text); });
  return true;
}

void AccessCheck::publish(const Publication& publication, MqttLink::Done done) {
  const std::uint64_t number = ++last_echo_;
  if (connection_.listening && is_own(publication.topic)) connection_.echoes[number] = {publication, received_};
  connection_.link->publish(publication, [this, number, topic = publication.topic, done = std::move(done)](int code) {
    note_answer(topic, code);
    const auto found = connection_.echoes.find(number);
    if (found == connection_.echoes.end()) return done(code);
    Echo& echo = found->second;
    if (code != 0 || echo.heard) {
      connection_.echoes.erase(found);
      return done(code);
    }
    echo.due = ticks_ + echo_patience;
    if (connection_.mode != Mode::v3_may_ask_v5) return done(0);
    echo.held = done;
  });
}

void AccessCheck::note_answer(const std::string& topic, int code) {
  auto& refusals = connection_.refusals;
  if (code == 0) refusals.erase(topic);
  if (code > 0 && (refusals.size() < most_refusals_kept || refusals.contains(topic))) refusals[topic] = {code, ticks_};
}

void AccessCheck::hear(const std::string& topic, const std::string& payload) {
  connection_.fallen_silent.erase(topic);
  const auto found = std::ranges::find_if(connection_.echoes, [&](const auto& entry) {
    const Echo& echo = entry.second;
    return !echo.heard && echo.publication.topic == topic && echo.publication.payload == payload;
  });
  if (found == connection_.echoes.end()) return;
  came_back_.insert(topic);
  found->second.heard = true;
  if (!found->second.due) return;
  const auto held = std::move(found->second.held);
  connection_.echoes.erase(found);
  if (held) held(0);
}

void AccessCheck::tick() {
  ++ticks_;
  std::erase_if(connection_.refusals, [&](const auto& each) { return ticks_ - each.second.tick > trouble_lasts; });
  std::erase_if(connection_.fallen_silent, [&](const auto& each) { return ticks_ - each.second > trouble_lasts; });

  std::vector<std::uint64_t> missing;
  for (const auto& [number, echo] : connection_.echoes) {
    if (echo.due && *echo.due <= ticks_) missing.push_back(number);
  }
  for (const std::uint64_t number : missing) miss(connection_.echoes.extract(number).mapped());

  if (received_ != connection_.received_before_probe) {
    connection_.probe_due.reset();
    connection_.cannot_read = false;
  } else if (connection_.probe_due && *connection_.probe_due <= ticks_) {
    // The probe is repeated, so that a mended access list is noticed in a quiet plant too.
    connection_.probe_due.reset();
    connection_.cannot_read = true;
    probe();
  }
}

void AccessCheck::miss(const Echo& echo) {
  const std::string& topic = echo.publication.topic;
  if (connection_.mode == Mode::v3_may_ask_v5) {
    connection_.needs_v5 = true;
    echo.held(-1);
  } else if (connection_.mode == Mode::v5) {
    if (received_ == echo.received_before) probe();
  } else if (came_back_.contains(topic)) {
    connection_.fallen_silent[topic] = ticks_;
  } else if (!std::exchange(told_unconfirmed_, true)) {
    spdlog::warn(
        "{}: zerk does not hear its own message on {}. Either the access list lets it write there but not read, which "
        "is harmless, or the broker drops what zerk publishes. Only MQTT 5 tells which",
        who_, quote(topic));
  }
}

void AccessCheck::probe() {
  // At QoS 0 the broker would not say whether it has taken the probe.
  if (!session_.probe || !connection_.may_probe || connection_.probe_due || connection_.link->limits().qos == 0) return;
  connection_.may_probe = false;
  connection_.received_before_probe = received_;
  ++connection_.asking;
  connection_.link->publish(*session_.probe, [this](int code) {
    if (code >= 0) --connection_.asking;
    if (code != 0) {
      connection_.cannot_read = false;
      return;
    }
    connection_.may_probe = true;
    connection_.probe_due = ticks_ + probe_patience;
  });
}

std::string AccessCheck::denial() const {
  std::vector<std::string> found;
  if (!connection_.refusals.empty()) {
    const auto& [topic, refusal] = *connection_.refusals.begin();
    const auto where = quote(topic) + (connection_.refusals.size() > 1 ? " and other topics" : "");
    found.push_back(
        refusal.code == mqtt_not_authorised
            ? "the broker's access list does not let zerk publish on " + where
            : fmt::format("the broker refuses a message on {}: {}", where, describe_mqtt_code(refusal.code)));
  }
  if (!connection_.fallen_silent.empty()) {
    found.push_back(
        fmt::format("zerk no longer hears its own messages on {}, so the broker's access list may be dropping them",
                    quote(connection_.fallen_silent.begin()->first)));
  }
  if (connection_.cannot_read) {
    found.push_back(
        fmt::format("the broker's access list does not let zerk read {}: a test message there was not passed on",
                    quote(session_.probe->topic)));
  }
  return join(found, "; ");
}

}  // namespace zerk
