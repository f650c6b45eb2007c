#pragma once
// Which column the ideas of a heading make. The rules themselves are in heading_rules.csv.

#include "connectors/tables/layout/heading_words.hpp"
#include "connectors/tables/values/job.hpp"
#include "scheduler/register/plant_words.hpp"

namespace zerk::tables {

struct HeadingRule {
  std::size_t rank = 0;
  /// A column's name, or else amount, interval, method or unit.
  std::string target;
  std::vector<std::string> needs, may;
  /// What the cells must look like; empty for anything.
  std::string values;
  /// The same where the heading has unknown words; empty where it may have none.
  std::string proof;

  /// The column of the table that stands for the target. Null where it has none.
  const Column* column_in(Columns columns) const;
};

struct FittingRule {
  const HeadingRule* rule = nullptr;
  /// Words that the rule does not allow for. With any, the cells must prove it.
  std::size_t stray_words = 0;
};
/// In the order of the rules. They have not been tried against the cells.
std::vector<FittingRule> rules_fitting(const HeadingWords& heading);

/// By its words alone, for finding the row of headings.
const Column* suggested_column(std::string_view heading, Columns columns);

Job job_in(const HeadingWords& heading);
End end_in(const HeadingWords& heading);

}  // namespace zerk::tables
