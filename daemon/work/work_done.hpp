#pragma once

#include "daemon/work/order_actions.hpp"

namespace zerk {

/// The work that a finding can call for.
inline constexpr auto follow_ups = words("repair", "replace", "grease", "oil_change", "oil_sample");

/// What was done. Whatever is left out was as planned, and now.
struct Work {
  std::optional<Time> at;
  std::optional<double> quantity_g;
  std::string lubricant;
  std::string note;
  /// For an oil sample. A failure raises the oil change.
  std::optional<LabResult> lab_result;
  /// In place of `quantity_g`.
  std::optional<double> strokes, oil_l;
  std::string finding;
  /// One of `follow_ups`, or empty.
  std::string follow_up;
  /// The follow-up cannot wait.
  bool urgent = false;
  /// For a replacement: the lot that the spare came from, or that it came from none.
  std::string lot;
  bool no_spare = false;
  /// For a replacement: the fitter's feeler gauge readings.
  std::optional<double> clearance_before_mm, clearance_after_mm;
  std::optional<double> minutes;
};

/// By its id where that is not 0, and otherwise by its title or kind. With neither, it is the subject's own job.
struct WhichTask {
  std::string name;
  TaskId id = 0;
};

/// Restarts the clock from when the work was done. Completing it again changes nothing, but may bring the lab result or
/// a follow-up.
Result<Order> complete_order(WriteTx& tx, OrderId id, const Work& work, const Act& act);

/// The same with or without an order. Harmless when repeated with one `at`.
Result<Service> record_work(WriteTx& tx, SubjectId id, const WhichTask& which, const Work& work, const Act& act);

/// Opens a completed, skipped or cancelled order again, and takes back its work.
Result<Order> undo_order(WriteTx& tx, OrderId id, const Act& act);
/// Returns the subject that it was done to.
Result<SubjectId> undo_service(WriteTx& tx, std::int64_t id, const Act& act);

}  // namespace zerk
