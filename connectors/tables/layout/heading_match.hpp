#pragma once

#include <map>
#include <optional>
#include <string>

#include "connectors/tables/common/options.hpp"
#include "connectors/tables/values/units.hpp"

namespace zerk::tables {

/// How well a heading names a column, best first. With `words`, the ideas in it do. With `values`, only its cells do.
enum class Fit : std::uint8_t { mapped, name, synonym, remarked, weak, words, values };

struct HeadingMatch {
  const Column* column = nullptr;
  Fit fit = Fit::name;
  const WrittenUnit* unit = nullptr;
  std::string remark;  ///< What else it says, mostly in brackets.
  /// It fits the column's sibling as well: "Interval" may hold hours or days.
  bool either_measure = false;
  /// It names the column, but in a unit that the column cannot have: "Load (%)".
  bool wrong_unit = false;
};

/// "Speed (rpm)" as "Speed" and "rpm".
std::pair<std::string, std::string> split_brackets(std::string_view heading);

/// `interval_days` for `interval_h`, and the other way round.
const Column* sibling_of(const Column& column, Columns columns);

/// Tells which of a table's columns a heading stands for.
class HeadingMatcher {
 public:
  HeadingMatcher(Columns columns, const TableOptions& options);

  std::optional<HeadingMatch> match(std::string_view heading) const;
  /// As if the heading were known to stand for the column.
  HeadingMatch as_column(std::string_view heading, const Column& column) const;
  Columns columns() const { return columns_; }
  const Column& key() const { return columns_.front(); }

  /// Set for the tables that people keep, whose headings may be in any words. It gives the column that a heading's
  /// words suggest, or null.
  std::function<const Column*(std::string_view heading)> suggest;

 private:
  struct Spelling {
    const Column* column;
    Fit fit;
    const WrittenUnit* unit = nullptr;  ///< The one that the spelling itself states: `temp_c`.
    bool needs_unit = false;
    std::string exact;  ///< Where case matters: d is the bore and D the outside diameter.
  };

  void add_name(const Column& column);
  std::vector<Spelling> spellings_of(const std::string& key) const;
  std::optional<HeadingMatch> look_up(const std::string& key, std::string_view typed, std::string_view extra,
                                      bool bracketed) const;

  Columns columns_;
  const TableOptions& options_;
  std::multimap<std::string, Spelling> names_;
};

/// Whether a heading is the one that a map asks for. Case and spacing do not count.
bool same_heading(std::string_view heading, std::string_view wanted);

}  // namespace zerk::tables
