#include "daemon/state/site_state.hpp"

#include "storage/records/pending.hpp"
#include "storage/records/schedule.hpp"

namespace zerk {

void SiteState::set_rules(SiteRules rules) {
  ZERK_ASSERT(!in_transaction_);
  memory_.reset();
  rules_ = std::move(rules);
}

void SiteState::look_back_to(Time time) {
  ZERK_ASSERT(!in_transaction_);
  memory_.reset();
  as_of_ = time;
}

void SiteState::run_write(const std::function<void(WriteTx&)>& body) {
  ZERK_ASSERT(as_of_ == latest);
  transact(Transaction::Kind::write, [&] {
    WriteTx tx(db_, rules_, *memory_);
    body(tx);
    memory_->readings.store_recent(db_);
    update_search_index(db_);
    if (!tx.to_tell().empty()) last_change_ = note_changes(db_, tx.to_tell());
  });
}

void SiteState::run_read(const std::function<void(const ReadTx&)>& body) {
  transact(Transaction::Kind::read, [&] { body(ReadTx(db_, rules_, *memory_)); });
}

void SiteState::transact(Transaction::Kind kind, const std::function<void()>& body) {
  ZERK_ASSERT(!in_transaction_);
  Transaction transaction(db_, kind);
  in_transaction_ = true;
  try {
    catch_up();
    body();
    transaction.commit();
    in_transaction_ = false;
  } catch (...) {
    in_transaction_ = false;
    memory_.reset();
    throw;
  }
}

void SiteState::catch_up() {
  const std::int64_t version = db_.data_version();
  if (std::exchange(data_version_, version) == version && memory_) return;
  const std::int64_t seen = std::exchange(last_change_, last_change(db_));
  if (!memory_ || !memory_->readings.catch_up(db_)) {
    memory_.reset();
    memory_ = std::make_unique<SiteMemory>(db_, rules_, as_of_);
    return;
  }
  if (seen == last_change_) return;
  memory_->routes.clear();
  for (const SubjectId id : changed_after(db_, seen)) {
    memory_->points.forget(id);
    memory_->agenda.due.add(id);
  }
}

}  // namespace zerk
