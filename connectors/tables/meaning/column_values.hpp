#pragma once
// What the cells of a column look like.

#include <map>

#include "connectors/tables/layout/field.hpp"

namespace zerk::tables {

class ColumnValues {
 public:
  /// The rows and the knowledge must outlast it.
  ColumnValues(const std::vector<RawRow>& rows, std::size_t index, const Knowledge& knowledge, Language language);

  /// Whether most of them have a shape that heading_rules.csv names, such as "designation". No column of empty cells
  /// has any shape but "empty".
  bool look_like(std::string_view shape) const;
  /// The share that are among the column's listed values.
  double share_listed(const Column& column) const;
  bool empty() const { return cells_.empty(); }
  std::string first() const { return empty() ? "" : cells_.front()->text; }
  /// How many different ones there are.
  std::size_t variety() const;
  std::size_t size() const { return cells_.size(); }

 private:
  template <class Test>
  double share(const Test& test) const;
  bool counts_up() const;
  bool has_shape(const RawCell& cell, std::string_view shape) const;

  std::vector<const RawCell*> cells_;
  const Knowledge& knowledge_;
  Language language_;
  mutable std::map<std::string, bool, std::less<>> known_shapes_;
};

/// The kind of lubrication that a cell says in so many words, such as "Oil" or "Greased for life".
std::optional<std::string_view> lubrication_word(std::string_view text);
bool is_tick(std::string_view text);

}  // namespace zerk::tables
