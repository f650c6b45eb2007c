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

  /// A message gives this time, for itself or for a value.
  void dated(Time time, Time received);
  /// Use it in the place of Recorder::record().
  std::optional<NotRecorded> record(const Reading& reading, const Store& store);
  void end_message(const Store& store);

 private:
  struct Tag {
    /// By the source's clock. What is stored for later times is only repeated.
    Time changed_at = earliest;
    bool is_remembered = false;
  };

  void remember_change(Database& db, std::string_view name, Tag& tag) const;

  std::string memory_;
  Duration hold_;
  ByText<Tag> tags_;
  /// The latest time that the source has given, and when that came.
  Time latest_given_ = earliest, latest_came_ = earliest;
  Time renewed_ = earliest;
};

}  // namespace zerk
