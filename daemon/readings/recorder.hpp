#pragma once

#include "daemon/state/unit_of_work.hpp"

namespace zerk {

struct NotRecorded {
  /// Empty for a tag that no row names, which is no fault of the sender's.
  std::optional<Rejection> reason;
  std::string detail;
};

/// Stores readings, within one transaction.
class Recorder {
 public:
  explicit Recorder(WriteTx& tx);

  /// Why the reading would not be stored. Its time must lie within `allowed`.
  std::optional<NotRecorded> check(const Reading& reading, Span allowed);
  /// Stores it, or says why not.
  std::optional<NotRecorded> record(const Reading& reading, Span allowed);

  /// Drops the sums that the readings have altered, and puts their subjects on the agenda. Call it before anything else
  /// in the transaction looks at a point, and before the end. Returns those subjects, some perhaps twice.
  std::vector<SubjectId> flush(Time now);

 private:
  /// What one series has taken since the last flush.
  struct Altered {
    ReadingRoute route;
    Span samples{latest, earliest};
    /// Of those that came well after later ones.
    Span late{latest, earliest};
  };

  std::optional<NotRecorded> check_on(const ReadingRoute& route, const Reading& reading, Span allowed);
  NotRecorded unknown_name(const Reading& reading) const;
  void open_series(ReadingRoute& route, const Reading& reading);
  Span reach_of(const Altered& altered) const;

  WriteTx& tx_;
  /// No subject is rolled up further.
  Time rolled_up_until_;
  std::vector<Altered> altered_;
};

}  // namespace zerk
