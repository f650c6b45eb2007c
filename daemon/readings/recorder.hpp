#pragma once

#include <unordered_map>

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
  /// The larger value that is stored for the reading's time, and that will stand in its place.
  std::optional<double> stored_instead(const Reading& reading);
  /// Stores it, or says why not. One that a message repeats is stored for that time too, and is then never too old.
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
    /// Each came after all that the series had.
    bool in_order = true;
    /// One had the value of the sample before it.
    bool repeated = false;
  };

  std::optional<NotRecorded> check_on(const ReadingRoute& route, const Reading& reading, Span allowed);
  NotRecorded unknown_name(const Reading& reading);
  std::optional<NotRecorded> store(ReadingRoute& route, const Reading& reading, Span allowed);
  void open_series(ReadingRoute& route, const Reading& reading);
  Span reach_of_values(const Altered& altered) const;
  Span reach_of_meter(const Altered& altered, SubjectId id) const;

  WriteTx& tx_;
  /// No subject is rolled up further.
  Time rolled_up_until_;
  std::vector<Altered> altered_;
  /// Only the first few faults are shown, and looking for a like name is slow.
  int suggestions_left_ = 200;
  /// For stored_instead(): the minutes that it last looked at in each series.
  std::unordered_map<const Series*, std::pair<Span, Samples>> looked_at_;
};

}  // namespace zerk
