#pragma once

#include <functional>

#include "daemon/cli/site_flags.hpp"
#include "daemon/state/site_state.hpp"

namespace zerk {

/// The database and its state, for one command. A daemon may be running on the same file.
class OpenSite final : public Transactor {
 public:
  /// The rules are the settings file's where there is one, and otherwise those that the daemon left in the database.
  OpenSite(const SiteFlags& flags, OpenAs mode);
  /// On a temporary database.
  explicit OpenSite(SiteRules rules);

  const SiteRules& rules() const { return state_.rules(); }
  /// For a look at the past: work done later is left out.
  void look_back_to(Time time) { state_.look_back_to(time); }
  /// Whether a daemon is waiting for this command's transactions.
  bool has_daemon() const;
  void give_way() override;

  Database db;

 private:
  void run_write(const std::function<void(WriteTx&)>& body) override;
  void run_read(const std::function<void(const ReadTx&)>& body) override;
  void forget_points();

  SiteState state_;
  std::int64_t data_version_ = 0;
};

}  // namespace zerk
