#pragma once
// A use case takes one of these two, so the compiler tells a read from a write.

#include <functional>
#include <memory>
#include <set>

#include "daemon/state/agenda.hpp"
#include "daemon/state/point_cache.hpp"
#include "daemon/state/reading_routes.hpp"

namespace zerk {

/// What is held in memory of the site. All of it can be dropped between transactions.
struct SiteMemory {
  SiteMemory(const Database& db, const SiteRules& rules, Time as_of)
      : readings(db), routes(db, readings), points(db, readings, rules, as_of) {}

  ReadingStore readings;
  ReadingRoutes routes;
  PointCache points;
  Agenda agenda;
};

/// A transaction that stores nothing. It may fill the caches.
class ReadTx {
 public:
  ReadTx(const Database& db, const SiteRules& rules, SiteMemory& memory) : memory_(memory), db_(db), rules_(rules) {}
  ReadTx(const ReadTx&) = delete;
  ReadTx& operator=(const ReadTx&) = delete;

  const Database& db() const { return db_; }
  const SiteRules& rules() const { return rules_; }
  ReadingStore& readings() const { return memory_.readings; }
  ReadingRoutes& routes() const { return memory_.routes; }
  PointCache& points() const { return memory_.points; }

 protected:
  SiteMemory& memory_;

 private:
  const Database& db_;
  const SiteRules& rules_;
};

enum class Change : std::uint8_t {
  routine,
  /// It may show that an order was never needed, so the review may withdraw one.
  correction,
};

class WriteTx : public ReadTx {
 public:
  WriteTx(Database& db, const SiteRules& rules, SiteMemory& memory) : ReadTx(db, rules, memory), writable_(db) {}

  Database& db() const { return writable_; }
  Agenda& agenda() const { return memory_.agenda; }

  /// Call it after changing a subject's rows, work or orders. It queues the review.
  void changed(SubjectId id, Change change);
  /// What this process, or another, holds in memory of the subject is out of date.
  void forget(SubjectId id);
  /// What other processes hold of it is out of date, but this one's copy is right.
  void tell_others(SubjectId id) { to_tell_.insert(id); }
  const std::set<SubjectId>& to_tell() const { return to_tell_; }

  /// Runs `body`, and takes back all that it stored unless it returns true. It must record no readings.
  void try_out(const std::function<bool()>& body);

 private:
  Database& writable_;
  std::set<SubjectId> to_tell_;
};

/// For an id from outside. That of a merged duplicate leads to the real one.
Result<std::shared_ptr<const Subject>> subject_by_id(const ReadTx& tx, SubjectId id);

}  // namespace zerk
