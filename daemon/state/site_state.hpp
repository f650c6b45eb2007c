#pragma once

#include <functional>
#include <memory>

#include "daemon/state/transactor.hpp"

namespace zerk {

/// The database, and what is held of it in memory. It belongs to one thread. The daemon and the commands use it alike,
/// and each learns what the other has changed when its next transaction begins.
class SiteState : public Transactor {
 public:
  SiteState(Database& db, SiteRules rules) : db_(db), rules_(std::move(rules)) {}

  const SiteRules& rules() const { return rules_; }
  void set_rules(SiteRules rules);
  /// For a look at the past: work done later is left out.
  void look_back_to(Time time);
  /// Null before the first transaction, and after one that failed.
  SiteMemory* memory() { return memory_.get(); }

 protected:
  void run_write(const std::function<void(WriteTx&)>& body) override;
  void run_read(const std::function<void(const ReadTx&)>& body) override;

 private:
  void transact(Transaction::Kind kind, const std::function<void()>& body);
  void catch_up();

  Database& db_;
  SiteRules rules_;
  Time as_of_ = latest;
  std::unique_ptr<SiteMemory> memory_;
  bool in_transaction_ = false;
  std::int64_t data_version_ = 0;
  std::int64_t last_change_ = 0;
};

}  // namespace zerk
