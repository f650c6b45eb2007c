#pragma once
// Stores a changed point or lot with all that follows from the change, and queues the reviews.

#include <set>

#include "daemon/state/unit_of_work.hpp"
#include "scheduler/programme/edit.hpp"

namespace zerk {

/// A change of status holds from `from`. Returns the subjects whose reviews it queued, itself first.
std::vector<SubjectId> store_subject(WriteTx& tx, const StoredSubject& before, Subject& after, Time from);
/// The same, with a line in the audit trail for each row that changed.
std::vector<SubjectId> store_edit(WriteTx& tx, const StoredSubject& before, Edit& edit, const std::string& by,
                                  const EditTerms& terms);

/// Counts the orders that some edits withdraw.
class Withdrawals {
 public:
  /// Before the subject's edit is stored.
  void watch(const Database& db, const StoredSubject& subject);
  /// After the reviews. It then watches nothing.
  std::vector<OrderId> take(const Database& db);

 private:
  std::set<OrderId> watched_;
};

}  // namespace zerk
