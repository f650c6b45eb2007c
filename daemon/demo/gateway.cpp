#include "daemon/demo/gateway.hpp"

#include <condition_variable>
#include <mutex>

#include "connectors/payloads/topics.hpp"
#include "daemon/json/text.hpp"
#include "daemon/state/clock.hpp"

namespace zerk {
namespace {

constexpr Duration between_messages = std::chrono::seconds(2);

}  // namespace

SimulatedGateway::SimulatedGateway(Simulation simulation, const Settings& settings,
                                   std::function<void(std::string_view payload)> on_order)
    : simulation_(std::move(simulation)),
      prefix_(site_prefix(settings.site)),
      client_(settings.brokers.at(0), {"simulated-gateway", false, {prefix_ + "orders/#"}},
              {[heard = std::move(on_order)](std::string_view, std::string_view payload, bool) { heard(payload); }}) {
  client_.start();
  thread_ = std::jthread([this](const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any timer;
    while (!timer.wait_for(lock, stop, between_messages, [&] { return stop.stop_requested(); })) publish(wall_clock());
  });
}

void SimulatedGateway::publish(Time time) {
  json::array tags;
  json::array points;
  for (const Reading& reading : simulation_.readings_at(time)) {
    if (reading.origin == Origin::tag) {
      tags.push_back(json::object{{"id", reading.name}, {"v", *reading.value}, {"q", true}, {"t", unix_ms(time)}});
      continue;
    }
    json::object record{{"ts", unix_ms(time)}, {name_of(reading.signal), *reading.value}};
    if (reading.origin == Origin::store) {
      client_.publish(prefix_ + "stores/" + encode_level(reading.name), json_text(record), 1, false);
    } else {
      record["asset"] = reading.name;
      record["point"] = reading.point;
      points.push_back(std::move(record));
    }
  }
  client_.publish(prefix_ + "telemetry", json_text(points), 1, false);
  client_.publish("iotgateway", json_text(json::object{{"timestamp", unix_ms(time)}, {"values", std::move(tags)}}), 1,
                  false);
}

}  // namespace zerk
