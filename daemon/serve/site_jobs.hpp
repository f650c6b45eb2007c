#pragma once

#include <memory>

#include "daemon/intake/journal_job.hpp"
#include "daemon/jobs/clock_job.hpp"
#include "daemon/jobs/compact_job.hpp"
#include "daemon/jobs/engine.hpp"
#include "daemon/jobs/import_job.hpp"
#include "daemon/jobs/release_job.hpp"
#include "daemon/jobs/review_job.hpp"
#include "daemon/jobs/roll_up_job.hpp"

namespace zerk {

/// The background jobs that keep a site up to date.
struct SiteJobs {
  SiteJobs(std::shared_ptr<const Settings> settings, JournalJob::Feed feed, const Clock& clock)
      : journal(std::move(settings), std::move(feed)), reviews(clock) {}

  /// Most important first. Each turn ends in a flush to disk, so intake gets a long slice.
  std::vector<Engine::Entry> list(const std::vector<Engine::Entry>& publishers = {}) {
    std::vector<Engine::Entry> all{{&clock_jumps, Duration(0)}, {&journal, Duration(100)}, {&imports, Duration(30)},
                                   {&reviews, Duration(15)},    {&releases, Duration(15)}, {&compaction, Duration(50)},
                                   {&roll_ups, Duration(5)}};
    all.insert(all.end(), publishers.begin(), publishers.end());
    return all;
  }

  ClockJob clock_jumps;
  JournalJob journal;
  ImportJob imports;
  CompactJob compaction;
  ReviewJob reviews;
  ReleaseJob releases;
  RollUpJob roll_ups;
};

}  // namespace zerk
