#include "daemon/serve/state_publisher.hpp"

#include "connectors/payloads/topics.hpp"
#include "daemon/json/records.hpp"
#include "daemon/plant/due_statuses.hpp"

namespace zerk {
namespace {

constexpr int most_states_in_flight = 100;

}  // namespace

void StatePublisher::send(Plant& plant, const std::string& prefix, Time now) {
  for (int sent = 0; sent < most_states_in_flight && *in_flight_ < most_states_in_flight && !waiting_.empty(); ++sent) {
    if (!links_.main_connected()) return;
    const auto next = waiting_.upper_bound(last_sent_);
    last_sent_ = waiting_.extract(next == waiting_.end() ? waiting_.begin() : next).value();
    const auto subject = plant.subject(last_sent_);
    if (!subject || !subject->assessment) continue;
    const auto rows = due_statuses_of(plant, last_sent_, now);
    // An empty message clears a retired point's.
    std::string payload;
    if (!rows.empty()) {
      json::object state = due_status_json(rows.front(), subject->listing);
      if (rows.size() > 1) state["replace"] = due_status_json(rows.back(), subject->listing);
      payload = json_text(state);
    }
    const std::string topic = fmt::format("{}state/{}/{}", prefix, encode_level(subject->listing.asset),
                                          encode_level(subject->listing.point));
    ++*in_flight_;
    links_.publish(main_broker, topic, std::move(payload), 1, true, [in_flight = in_flight_](bool) { --*in_flight; });
  }
}

}  // namespace zerk
