#include "daemon/serve/state_publisher.hpp"

#include "connectors/payloads/topics.hpp"
#include "daemon/json/records.hpp"
#include "daemon/review/due_jobs.hpp"
#include "daemon/review/state_topics.hpp"

namespace zerk {
namespace {

constexpr int most_states_in_flight = 100;

/// The point's first task, with all of them under `tasks`. Empty for a retired point, which clears its message.
std::string state_payload(const Subject& subject, const std::vector<DueStatus>& statuses) {
  if (statuses.empty()) return "";
  json::object state = due_status_json(statuses.front(), subject);
  for (const DueStatus& status : std::span(statuses).subspan(1)) {
    if (status.key() == TaskKey{TaskKind::replace}) state["replace"] = due_status_json(status, subject);
  }
  state["tasks"] = json_list(statuses, [&](const DueStatus& status) { return due_status_json(status, subject); });
  return json_text(state);
}

}  // namespace

bool StatePublisher::run(WriteTx& tx, Turn& turn, const Deadline& deadline) {
  if (!settings_->publish_state) return false;
  IdQueue& reviewed = tx.agenda().reviewed;
  while (!reviewed.empty() && *in_flight_ < most_states_in_flight && links_.main_connected() && !deadline.passed()) {
    const SubjectId id = *reviewed.take();
    const auto subject = tx.points().subject(id);
    if (!subject || !subject->faults.empty()) continue;
    const std::string payload = state_payload(*subject, due_statuses_of(tx, id, turn.now));
    for (const std::string& topic : state_topics(tx.db(), subject->stored)) {
      ++*in_flight_;
      links_.publish(main_broker, site_prefix(settings_->site) + topic, payload, 1, true,
                     [in_flight = in_flight_](bool) { --*in_flight; });
    }
  }
  return false;
}

}  // namespace zerk
