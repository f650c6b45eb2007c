#pragma once

#include <vector>

#include "connectors/payloads/common/tag_rules.hpp"

namespace zerk {

/// Many gateways stamp a value with its last change, and go on sending it under that time. This finds such values, and
/// passes each on with the time of its message. The same message gives the same readings however often it comes.
class RepeatedValues {
 public:
  /// A value that is younger has nearly all of its hold left, and would only be stored twice.
  static bool is_old(Duration age, Duration hold) { return age > hold / 60; }

  /// The reading may be kept until end_message().
  void take(const Reading& reading, const Message& message, DecoderSink& sink);
  void end_message(const Message& message, DecoderSink& sink);

 private:
  struct Stamped {
    std::size_t tag_hash;
    Time sent, time;

    auto operator<=>(const Stamped&) const = default;
  };
  struct OldValue {
    std::string tag;
    Reading reading;
    Stamped stamped;
  };
  struct Report {
    Time time;
    std::size_t message_hash = 0;
  };

  bool is_history(const Stamped& value) const;
  bool was_in_another_message(const OldValue& value, std::size_t message_hash);

  /// Of the present message: all its values, and those that are older than it.
  std::vector<Stamped> all_;
  std::vector<OldValue> old_;
  /// For messages with no time of their own: each tag's last report, if its value was old.
  ByText<Report> last_reports_;
  /// The newest stamp in the last message that had an old value.
  Time newest_stamp_ = latest;
};

}  // namespace zerk
