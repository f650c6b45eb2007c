#include "daemon/cli/open_site.hpp"

#include <thread>

#include "daemon/imports/staged_rows.hpp"
#include "daemon/review/upgrade.hpp"
#include "daemon/state/clock.hpp"
#include "daemon/state/stored_rules.hpp"
#include "storage/db/files.hpp"
#include "storage/records/moved.hpp"

namespace zerk {
namespace {

SiteRules rules_for(const SiteFlags& flags, Database& db, OpenAs mode) {
  const std::string file = settings_file(flags);
  if (file.empty()) return or_fail(stored_rules(db));
  SiteRules rules = or_fail(with_entered(or_fail(load_rules_and_database(file)).first, db));
  if (mode == OpenAs::creator && !has_stored_rules(db)) {
    Transaction transaction(db);
    store_rules(db, rules);
    transaction.commit();
  }
  return rules;
}

}  // namespace

OpenSite::OpenSite(const SiteFlags& flags, OpenAs mode)
    : db(or_fail(Database::open(database_file(flags), mode))), state_(db, rules_for(flags, db, mode)) {
  if (mode != OpenAs::copier && has_former_results(db)) {
    // A command that only reads may be the first to open the database after an upgrade.
    Database writable = or_fail(Database::open(db.file(), OpenAs::writer));
    if (const std::string news = settle_upgrade(writable, rules(), real_clock.now()); !news.empty())
      fmt::print(stderr, "zerk: {}\n", news);
  }
  if (mode >= OpenAs::writer && !staged_imports(db).empty() && !has_daemon()) {
    write([](WriteTx& tx) { finish_ready_imports(tx, real_clock.now()); });
  }
}

OpenSite::OpenSite(SiteRules rules) : db(Database::temporary()), state_(db, std::move(rules)) {}

bool OpenSite::has_daemon() const { return !db.file().empty() && DaemonLock::is_held(db.file()); }

void OpenSite::give_way() { std::this_thread::sleep_for(Duration(25)); }

/// The daemon's own reviews raise orders and watch for alarms without telling anyone.
void OpenSite::forget_points() {
  const bool others_wrote = std::exchange(data_version_, db.data_version()) != db.data_version();
  if (others_wrote && state_.memory() != nullptr) state_.memory()->points.forget_all();
}

void OpenSite::run_write(const std::function<void(WriteTx&)>& body) {
  state_.write([&](WriteTx& tx) {
    forget_points();
    body(tx);
  });
}

void OpenSite::run_read(const std::function<void(const ReadTx&)>& body) {
  state_.read([&](const ReadTx& tx) {
    forget_points();
    body(tx);
  });
}

}  // namespace zerk
