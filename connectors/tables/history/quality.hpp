#pragma once

#include <optional>

#include "connectors/tables/input/grid.hpp"

namespace zerk::tables {

/// A historian's quality column. Its 0 is bad in OPC DA and good in OPC UA, so the whole column has to be seen first.
class QualityColumn {
 public:
  /// WinCC's Validity, where 1 is good and every other code bad.
  bool only_one_is_good = false;

  void survey(const RawCell& cell);
  /// Whether it has words such as Good and Bad.
  bool has_words() const { return has_words_; }
  /// What had to be assumed, if anything.
  std::string assumption() const;
  /// Nothing for a mark that is not known. An empty cell is good.
  std::optional<bool> is_good(const RawCell& cell) const;

 private:
  bool zero_is_good() const;

  bool has_words_ = false;
  bool has_da_good_ = false;
  bool has_ua_code_ = false;
  std::size_t zeros_ = 0;
  std::size_t ones_ = 0;
};

/// What a historian writes in place of a value that it does not have: "Bad", "I/O Timeout", NaN.
bool marks_bad_value(const RawCell& cell);

}  // namespace zerk::tables
