#include "daemon/edits/delete.hpp"

#include <algorithm>

#include "daemon/edits/storing.hpp"
#include "daemon/review/announce.hpp"
#include "daemon/review/review.hpp"
#include "daemon/review/state_topics.hpp"
#include "storage/records/events.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/removal.hpp"
#include "storage/records/services.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

/// A sump's work on other points does not count.
Result<void> check_no_work(const Database& db, const Target& target) {
  for (const SubjectId id : target.subjects) {
    const auto done = std::ranges::count_if(services_of(db, id), [&](const Service& service) {
      return !service.copy_of && (target.kind != Named::task || service.task_id == target.task);
    });
    if (done == 0 && load_subject(db, id).value().issued == 0) continue;
    const char* advice = "Retire it (set its status to retired), or merge it into the real one";
    if (target.kind == Named::lot) advice = "Set its quantity to 0, or merge it into the real lot";
    if (target.kind == Named::task) {
      advice = target.task != 0 ? "Retire it instead: set its status to retired"
                                : "It is the point's own job. Correct its row, or retire the whole point";
    }
    return refuse(Error::Kind::conflict, "{} cannot be deleted, because work is recorded on it. {}", target.label,
                  advice);
  }
  return {};
}

class Deletion {
 public:
  Deletion(WriteTx& tx, const Act& act, const std::string& summary) : tx_(tx), act_(act), summary_(summary) {}

  void remove_task(const StoredSubject& before, TaskId task) {
    StoredSubject stored = before;
    std::erase_if(stored.tasks, [&](const StoredRow& row) { return row.id == task; });
    if (task == 0) {
      stored.has_own_job = false;
      std::erase_if(stored.row.cells, [](const auto& entry) { return level_of(entry.first) == ColumnLevel::task; });
    }
    if (!stored.has_own_job && stored.tasks.empty()) return remove_whole(before);
    cancel_orders(before.id, task);
    Subject after = interpret(std::move(stored), tx_.rules().knowledge);
    affected = store_subject(tx_, before, after, act_.now);
    add_event(tx_.db(), {0, act_.now, before.id, {}, "deleted", act_.by, summary_});
  }

  void remove_whole(const StoredSubject& stored) {
    Database& db = tx_.db();
    const std::string bearing = tx_.points().subject(stored.id)->bearing_key();
    cancel_orders(stored.id, std::nullopt);
    clear_state_topics(db, stored, act_.now);
    remove_subject(db, stored.id);
    if (subjects_named(db, stored.kind, stored.asset_name()).empty())
      remove_entity(db, entity_kind(stored.kind), stored.asset);
    add_event(db, {0, act_.now, stored.id, {}, "deleted", act_.by, summary_});
    tx_.forget(stored.id);
    tx_.routes().clear();
    std::erase(affected, stored.id);
    for (const SubjectId other :
         stored.kind == SubjectKind::lot ? points_awaiting_bearing(db, bearing) : points_of_sump(db, stored.sump)) {
      tx_.changed(other, Change::correction);
      affected.push_back(other);
    }
  }

  std::vector<SubjectId> affected;
  std::int64_t cancelled = 0;

 private:
  void cancel_orders(SubjectId id, std::optional<TaskId> task) {
    for (Order& order : open_orders_of(tx_.db(), id)) {
      if (task && (order.task_id != task || order.task == TaskKind::inspect)) continue;
      close_order(tx_, order, OrderStatus::cancelled, act_.by, summary_, act_.now);
      ++cancelled;
    }
  }

  WriteTx& tx_;
  const Act& act_;
  const std::string& summary_;
};

}  // namespace

Result<Tidied> delete_target(WriteTx& tx, const TargetName& name, const Act& act) {
  if (const auto fit = check_texts({act.by}); !fit) return pass_on(fit);
  const auto target = find_target(tx, name);
  if (!target) return pass_on(target);
  if (target->kind == Named::sump || target->kind == Named::store) {
    return refuse("{} exists through the rows that name it: change those, or merge it into another", target->label);
  }
  if (const auto clear = check_no_work(tx.db(), *target); !clear) return pass_on(clear);

  Tidied done{fmt::format("Deleted {}.", target->label)};
  Deletion deletion(tx, act, done.summary);
  for (const SubjectId id : target->subjects) {
    const StoredSubject stored = load_subject(tx.db(), id).value();
    if (target->kind == Named::task) {
      deletion.remove_task(stored, target->task);
    } else {
      deletion.remove_whole(stored);
    }
  }
  for (const SubjectId id : deletion.affected) review_if_queued(tx, id, act.now);
  done.subjects = deletion.affected;
  if (deletion.cancelled > 0)
    done.notes.push_back(fmt::format("cancelled {}", counted(deletion.cancelled, "open order")));
  return done;
}

}  // namespace zerk
