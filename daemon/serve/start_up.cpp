#include "daemon/serve/start_up.hpp"

#include <spdlog/spdlog.h>

#include <random>
#include <set>

#include "daemon/review/state_topics.hpp"
#include "daemon/review/upgrade.hpp"
#include "daemon/state/clock.hpp"
#include "daemon/state/stored_rules.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/meta.hpp"

namespace zerk {
namespace {

/// Reading a larger one through would hold up a restart. `zerk backup` checks every page of any size.
constexpr std::uintmax_t largest_verified_bytes = 256 << 20;

}  // namespace

Result<Database> open_for_serving(Settings& settings) {
  auto db = Database::open(settings.database, OpenAs::daemon);
  if (!db) return db;
  if (std::filesystem::file_size(settings.database) <= largest_verified_bytes) {
    if (const auto sound = db->verify(); !sound) return pass_on(sound);
  }
  auto rules = with_entered(settings.rules, *db);
  if (!rules) return pass_on(rules);
  settings.rules = std::move(*rules);
  Transaction transaction(*db);
  store_rules(*db, settings.rules);
  set_publishes_state(*db, settings.publish_state);
  transaction.commit();
  if (const std::string news = settle_upgrade(*db, settings.rules, real_clock.now()); !news.empty())
    spdlog::warn("{}", news);
  return db;
}

std::string instance_of(const Database& db) {
  return meta_text(db, "instance").value_or(fmt::format("{:08x}", std::random_device()()));
}

std::vector<PlannedConnection> connections_for(Database& db, const Settings& settings) {
  const std::string instance = instance_of(db);
  set_meta(db, "instance", instance);
  auto connections = plan_connections(settings, instance);
  for (auto& [name, broker, session] : connections) {
    const std::string key = "filters:" + name;
    const std::string earlier = meta_text(db, key).value_or("");
    std::set<std::string> ever(session.filters.begin(), session.filters.end());
    ever.insert(session.own_filters.begin(), session.own_filters.end());
    for (const std::string_view filter : split(earlier, '\n')) {
      if (!filter.empty() && ever.emplace(filter).second) session.stale_filters.emplace_back(filter);
    }
    set_meta(db, key, join(ever, "\n"));
  }
  return connections;
}

}  // namespace zerk
