#include "daemon/serve/session_history.hpp"

#include <spdlog/spdlog.h>

#include <boost/json/parse.hpp>

#include "daemon/json/text.hpp"
#include "storage/records/meta.hpp"

namespace zerk {
namespace {

/// A JSON object with a member for each connection. Times are in milliseconds since 1970.
constexpr std::string_view sessions_key = "broker_sessions:1";
/// After a kill, a gap seems to begin up to this much too early.
constexpr Duration store_sessions_every = std::chrono::minutes(1);

Time stored_time(const json::value& milliseconds) { return Time(Duration(milliseconds.to_number<std::int64_t>())); }

}  // namespace

SessionHistory::SessionHistory(const Database& db, const Clock& clock) : clock_(clock), since_stored_(clock) {
  const std::string text = meta_text(db, sessions_key).value_or("{}");
  try {
    const json::value stored = json::parse(text);
    for (const auto& [name, each] : stored.as_object()) {
      sessions_[name] = {std::string(each.at("identity").as_string()),
                         stored_time(each.at("last_connected")),
                         {each.at("lost").to_number<std::int64_t>(),
                          {stored_time(each.at("gap_from")), stored_time(each.at("gap_to"))}}};
    }
  } catch (const std::exception& fault) {
    spdlog::warn("the record of broker sessions cannot be read, and starts anew: {}", fault.what());
  }
}

std::optional<SessionGap> SessionHistory::begin(const std::string& connection, const std::string& identity, bool kept) {
  const std::lock_guard lock(mutex_);
  const Time now = clock_.now();
  Session& session = sessions_[connection];
  const bool lost = !kept && session.identity == identity;
  if (lost) session.losses = {session.losses.count + 1, {std::min(session.last_connected, now), now}};
  session = {identity, now, session.losses, true};
  changed_ = true;
  return lost ? std::optional(session.losses.latest) : std::nullopt;
}

void SessionHistory::end(const std::string& connection) {
  const std::lock_guard lock(mutex_);
  const auto found = sessions_.find(connection);
  if (found == sessions_.end() || !std::exchange(found->second.connected, false)) return;
  found->second.last_connected = clock_.now();
  changed_ = true;
}

SessionLosses SessionHistory::losses(const std::string& connection) const {
  const std::lock_guard lock(mutex_);
  const auto found = sessions_.find(connection);
  return found == sessions_.end() ? SessionLosses() : found->second.losses;
}

bool SessionHistory::run(WriteTx& tx, Turn& /*turn*/, const Deadline& /*deadline*/) {
  const std::lock_guard lock(mutex_);
  if (changed_ || since_stored_.elapsed() >= store_sessions_every) store(tx.db());
  return false;
}

void SessionHistory::start_over() {
  const std::lock_guard lock(mutex_);
  changed_ = true;
}

void SessionHistory::shut_down(WriteTx& tx, Time /*now*/) {
  const std::lock_guard lock(mutex_);
  store(tx.db());
}

void SessionHistory::store(Database& db) {
  if (sessions_.empty()) return;
  json::object all;
  for (auto& [name, session] : sessions_) {
    if (session.connected) session.last_connected = clock_.now();
    all[name] = json::object{{"identity", session.identity},
                             {"last_connected", unix_ms(session.last_connected)},
                             {"lost", session.losses.count},
                             {"gap_from", unix_ms(session.losses.latest.from)},
                             {"gap_to", unix_ms(session.losses.latest.to)}};
  }
  set_meta(db, sessions_key, json_text(all));
  changed_ = false;
  since_stored_.restart();
}

}  // namespace zerk
