#pragma once

#include "daemon/work/order_actions.hpp"

namespace zerk {

enum class LabResult : std::uint8_t { pass, fail };
constexpr auto names_of(LabResult) { return words("pass", "fail"); }

/// What was done. Whatever is left out was as planned, and now.
struct Work {
  std::optional<Time> at;
  std::optional<double> quantity_g;
  std::string lubricant;
  std::string note;
  /// For an oil sample. A failure raises the oil change.
  std::optional<LabResult> lab_result;
};

/// By its id where that is not 0, and otherwise by its title or kind. With neither, it is the subject's own job.
struct WhichTask {
  std::string name;
  TaskId id = 0;
};

/// Restarts the clock from when the work was done. Completing it again changes nothing, but may bring the lab result.
Result<Order> complete_order(WriteTx& tx, OrderId id, const Work& work, const Act& act);

/// The same with or without an order. Harmless when repeated with one `at`.
Result<Service> record_work(WriteTx& tx, SubjectId id, const WhichTask& which, const Work& work, const Act& act);

/// Opens a completed, skipped or cancelled order again, and takes back its work.
Result<Order> undo_order(WriteTx& tx, OrderId id, const Act& act);
/// Returns the subject that it was done to.
Result<SubjectId> undo_service(WriteTx& tx, std::int64_t id, const Act& act);

}  // namespace zerk
