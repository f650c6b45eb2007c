#pragma once
// Turns what someone says was done into a record, and acts on what it says of the machine.

#include "daemon/work/work_done.hpp"

namespace zerk {

/// Call it before anything is stored.
Result<void> check_work(const ReadTx& tx, const Subject& subject, TaskKind task, const Work& work, const Act& act);

struct CheckedRecord {
  Service service;
  /// Why the work may have harmed the machine; mostly empty.
  std::string harm;
};
/// Fills in what was left out, and compares the rest with the plan.
CheckedRecord record_for(const ReadTx& tx, const Subject& subject, TaskKey task, const Order* order, const Work& work,
                         bool history, const Act& act);
/// For the audit trail.
std::string service_detail(const Service& service, const SiteRules& rules);

/// Raises an inspection. Undoing the record withdraws it.
void question_harmful_work(WriteTx& tx, const CheckedRecord& record, const Act& act);
/// Takes the lab result and the follow-up. Either may come later than the record, and more than once.
void take_results(WriteTx& tx, const Service& service, const Work& work, const Act& act);

}  // namespace zerk
