#pragma once

#include <set>

#include "connectors/payloads/common/tag_rules.hpp"
#include "daemon/intake/standing_value.hpp"
#include "daemon/readings/recorder.hpp"

namespace zerk {

/// Keeps the values of an on-change source in force while it is heard from, by storing each again from time to time.
class StandingValues {
 public:
  /// What it stores into, during one message.
  struct Store {
    WriteTx& tx;
    Recorder& recorder;
    Time received;
    Span allowed;
  };

  StandingValues(const Database& db, const SourceSettings& source);

  /// A message gives this time, for itself or for a value.
  void dated(Time time, Time received);
  /// Use it in the place of Recorder::record().
  std::optional<NotRecorded> record(const Reading& reading, const Store& store);
  /// After a message that shows that the source is alive.
  void heard(const Store& store);
  /// Before each message, and now and then while none comes.
  void tick(const Store& store);
  /// Call it before each commit.
  void save(Database& db);

 private:
  void follow(Reading reading, const Store& store);
  /// The source's own time, if a dated message has just come.
  std::optional<Time> source_time(Time received) const;
  void renew(Time now, const Store& store);

  std::string memory_;
  Duration hold_;
  ByText<StandingValue> tags_;
  std::set<std::string> unsaved_;
  /// The latest time that the source has given, and when that came.
  Time latest_given_ = earliest, latest_came_ = earliest;
  /// When a message with no time came. It may be the head of a queue, so it waits to see whether a dated one follows.
  std::optional<Time> heard_undated_;
  Time renewed_ = earliest;
};

}  // namespace zerk
