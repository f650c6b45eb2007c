#pragma once
// One row of a plant's sheet can be several jobs: two ends of a motor, grease and oil, a top-up beside an oil change.

#include "connectors/tables/rows/statements.hpp"

namespace zerk::tables {

/// One of the jobs of a row.
struct RowJob {
  Job job = Job::any;
  End end = End::none;
  /// The row has a greasing too, and a point has only one lubrication.
  bool needs_own_point = false;
};

/// The main jobs first. There is always at least one.
std::vector<RowJob> jobs_of(const RowStatements& row, const Knowledge& knowledge);

/// The statements that hold for one job. Where one that is about this very job or end says something, the general ones
/// for that column are left out.
std::vector<const Statement*> statements_for(const RowJob& job, const std::vector<RowJob>& all,
                                             const RowStatements& row, const Knowledge& knowledge);

}  // namespace zerk::tables
