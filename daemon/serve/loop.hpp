#pragma once

#include "daemon/serve/links.hpp"
#include "daemon/state/unit_of_work.hpp"

namespace zerk {

struct LoopHealth {
  /// Since the loop last came round, and since it last committed.
  Duration since_turn{};
  Duration since_commit{};
  /// Why the last transaction failed; empty where it did not.
  std::string storage_fault;
  JournalPosition applied;
  std::size_t unscheduled = 0;
};

/// The event loop. It owns the site's state, and all that touches it runs on its one thread.
class Loop {
 public:
  Loop(Database db, std::shared_ptr<const Settings> settings, JournalWriter& journal, Links& links);
  /// The links must be closed by then.
  ~Loop();

  /// Waits for `body`, and passes on what it throws.
  void write(const std::function<void(WriteTx&)>& body);
  void read(const std::function<void(const ReadTx&)>& body);
  void reconfigure(std::shared_ptr<const Settings> settings);
  /// Waits until the journal as it stands is applied, or for `patience`, and then a moment for reviews and the outbox.
  void drain(Duration patience);

  /// Waits a little where readings are waiting, and otherwise not at all.
  void give_way() const;
  LoopHealth health() const;
  std::uint64_t revision() const;

 private:
  class Turns;
  std::unique_ptr<Turns> turns_;
};

}  // namespace zerk
