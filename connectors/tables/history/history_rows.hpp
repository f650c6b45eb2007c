#pragma once

#include "connectors/tables/history/history_plan.hpp"

namespace zerk::tables {

/// Turns the rows of a history file into readings.
class HistoryRows {
 public:
  HistoryRows(const HistoryPlan& plan, const HeadingMatcher& matcher, const TelemetryOptions& telemetry,
              ReadingSink& sink)
      : plan_(plan), matcher_(matcher), telemetry_(telemetry), sink_(sink) {}

  void read(const RawRow& row, const std::string& fault);
  /// Where the first was, and how many there were.
  const std::pair<std::string, std::size_t>& formula_errors() const { return formula_errors_; }

 private:
  /// Where one signal's readings are in the hour that occurs twice when summer time ends.
  struct Fold {
    Time last;
    bool crossed = false;
  };

  void reject(Rejection reason, const Field& field, std::string_view cause);
  bool name_in(const Field* field, std::string_view otherwise, std::string& name);
  bool identify(const ValueColumn& column, Reading& reading);
  bool read_time(std::size_t index, Stamp& stamp);
  Time choose(Stamp stamp, const Reading& reading);
  bool read_value(const ValueColumn& column, Reading& reading);
  Result<double> in_stated_unit(double value, const ValueColumn& column, const Reading& reading) const;

  const HistoryPlan& plan_;
  const HeadingMatcher& matcher_;
  const TelemetryOptions& telemetry_;
  ReadingSink& sink_;
  const RawRow* row_ = nullptr;
  std::string asset_, point_, store_, tag_;
  std::string matched_tag_;
  std::optional<HeadingMatch> tag_match_;
  RawCell joined_time_;
  Time last_plain_time_ = earliest;
  std::map<std::string, Fold> folds_;
  std::pair<std::string, std::size_t> formula_errors_;
};

}  // namespace zerk::tables
