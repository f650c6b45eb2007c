#pragma once

#include "connectors/payloads/common/tag_rules.hpp"
#include "daemon/readings/recorder.hpp"

namespace zerk {

/// Keeps the values of an on-change source in force while it is heard from, by storing each again from time to time.
/// The values themselves are the newest in the reading history, so they outlast a restart.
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

  void begin_message() { message_time_ = earliest; }
  /// The message gives this time, for itself or for a value.
  void dated(Time time, Time received);
  /// Use it in the place of Recorder::record().
  std::optional<NotRecorded> record(const Reading& reading, const Store& store);
  /// After a message that shows that the source is alive.
  void renew(const Store& store);
  /// Call it before each commit.
  void save(Database& db);

 private:
  /// The times are by the source's clock.
  struct Tag {
    /// The stamp of its latest good value.
    Time changed_at = earliest;
    /// When that value, or its going bad, was reported.
    Time told_at = earliest;
    bool is_good = false;
    bool is_saved = true;
    /// The stamp of a value that seemed outdated, and when it was reported.
    Time outdated_stamp = earliest, outdated_told_at = earliest;

    /// Whether the report is the tag's present state, and not one that is late or is delivered twice.
    bool is_now(const Reading& reading, Time told);
  };

  void follow(const Reading& reading, const Store& store);
  Time source_time(Time received) const;

  std::string memory_;
  Duration hold_;
  ByText<Tag> tags_;
  std::vector<std::string> unsaved_;
  /// The latest time in the present message.
  Time message_time_ = earliest;
  /// The latest time that the source has given, and when that came.
  Time latest_given_ = earliest, latest_came_ = earliest;
  Time renewed_ = earliest;
};

}  // namespace zerk
