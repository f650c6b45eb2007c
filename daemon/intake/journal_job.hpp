#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>

#include "daemon/intake/intake.hpp"
#include "daemon/jobs/job.hpp"
#include "storage/journal/crash_note.hpp"

namespace zerk {

/// Applies the journal's messages, in order.
class JournalJob final : public Job {
 public:
  struct Feed {
    std::filesystem::path folder;
    std::function<JournalPosition()> end;
    /// Whether the main broker has been connected for a moment.
    std::function<bool()> connected;
    Intake::Send send;
  };

  JournalJob(std::shared_ptr<const Settings> settings, Feed feed)
      : settings_(std::move(settings)),
        feed_(std::move(feed)),
        crash_note_(feed_.folder),
        own_from_(feed_.end().segment) {}

  bool run(WriteTx& tx, Turn& turn, const Deadline& deadline) override;
  void committed(const Database& db) override;
  void start_over() override;
  bool set_aside(std::string_view cause) override;
  void shut_down(WriteTx& tx, Time now) override;

  void reconfigure(std::shared_ptr<const Settings> settings);
  JournalPosition applied() const { return applied_; }

 private:
  void apply_records(WriteTx& tx, Time now, JournalPosition end, const Deadline& deadline);
  void apply(WriteTx& tx, const JournalRecord& record, Time now);
  bool catching_up(const Turn& turn);

  std::shared_ptr<const Settings> settings_;
  Feed feed_;
  CrashNote crash_note_;
  /// The segments before this one are of earlier runs.
  std::int64_t own_from_;
  std::optional<Intake> intake_;
  std::optional<JournalReader> reader_;
  /// As committed, and as this turn will leave it.
  JournalPosition applied_, reached_;
  /// Where the record being applied ends, and the same for one that failed through a fault of zerk's, with the cause.
  std::optional<JournalPosition> applying_;
  std::map<JournalPosition, std::string> failed_records_;

  std::optional<Time> started_;
  bool caught_up_ = false;
  Time last_message_ = earliest, last_tick_ = earliest;
};

}  // namespace zerk
