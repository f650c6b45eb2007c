#include "daemon/edits/target.hpp"

#include "daemon/edits/storing.hpp"
#include "daemon/json/text.hpp"
#include "daemon/work/task_names.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/events.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/pending.hpp"
#include "storage/records/removal.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

std::vector<SubjectId> members_of(const Database& db, Named kind, const Entity& entity) {
  if (kind == Named::sump) return points_naming_sump(db, entity.name);
  if (kind != Named::store)
    return subjects_named(db, kind == Named::lot ? SubjectKind::lot : SubjectKind::point, entity.name);
  std::vector<SubjectId> lots;
  for (const Fed& fed : fed_by_store(db, entity.id)) lots.push_back(fed.subject);
  return lots;
}

Result<Target> find_whole(const Database& db, const TargetName& name) {
  for (const Named kind : {Named::asset, Named::lot, Named::sump, Named::store}) {
    const auto entity = kind == name.kind.value_or(kind) ? find_entity(db, kind, trim(name.name)) : std::nullopt;
    if (entity)
      return Target{kind, *entity, members_of(db, kind, *entity), 0,
                    fmt::format("the {} {}", name_of(kind), quote(entity->name))};
  }
  const auto alike = lookalike_name(db, name.kind.value_or(Named::asset), name.name);
  return refuse(Error::Kind::not_found, "there is no {} {}{}",
                name.kind ? name_of(*name.kind) : "asset, lot, sump or store", quote(name.name),
                alike ? fmt::format("; did you mean {}?", quote(*alike)) : "");
}

}  // namespace

Result<SubjectId> subject_named(const Database& db, std::string_view name, std::string_view point) {
  for (const SubjectKind kind : {SubjectKind::point, SubjectKind::lot}) {
    if (const auto id = find_subject(db, kind, name, point.empty() ? default_point : point)) return *id;
  }
  const std::string asset = present_name(db, Named::asset, name);
  auto points = point_names(db, asset);
  if (points.empty()) return refuse(Error::Kind::not_found, "there is no asset or lot {}", quote(name));
  if (points.size() == 1 && point.empty()) return subjects_named(db, SubjectKind::point, asset).front();
  for (std::string& each : points) each = quote(each);
  return refuse(Error::Kind::not_found, "name one of the points of {}: {}", quote(asset), join(points, ", "));
}

Result<Target> find_target(const ReadTx& tx, const TargetName& name) {
  auto target = find_whole(tx.db(), name);
  if (!target || (name.point.empty() && name.task.empty())) return target;
  if (target->kind != Named::asset) return refuse("{} has no points or tasks to name", target->label);
  const auto id = subject_named(tx.db(), target->entity.name, trim(name.point));
  if (!id) return pass_on(id);
  const auto subject = tx.points().subject(*id);
  *target = {Named::point,
             target->entity,
             {*id},
             0,
             fmt::format("the point {} of {}", quote(subject->stored.point_name()), quote(target->entity.name))};
  if (name.task.empty()) return target;

  const auto key = task_named(tx.db(), *subject, name.task);
  if (!key) return pass_on(key);
  const Task* task = subject->find_task(*key);
  if (task == nullptr || task->for_fatigue)
    return refuse("{} has no row for the task {}", quote(subject->name()), quote(name.task));
  return Target{Named::task,
                target->entity,
                {*id},
                key->id,
                fmt::format("the task {} of {}", quote(task_name(key->kind, task->row.title)), quote(subject->name()))};
}

json::object tidied_json(const Tidied& done) {
  return {{"summary", done.summary},
          {"notes", json_list(done.notes)},
          {"point_ids", json_list(done.subjects, std::identity())}};
}

void write_names(WriteTx& tx, SubjectId id, const Cells& names, const Event& event) {
  const StoredSubject before = load_subject(tx.db(), id).value();
  StoredSubject stored = before;
  for (const auto& [column, name] : names) {
    // A lot may have left the store that is being renamed.
    if (column != "store" || present_name(tx.db(), Named::store, cell(stored.row.cells, column)) == name)
      stored.row.cells[column] = name;
  }
  Subject after = interpret(std::move(stored), tx.rules().knowledge);
  const bool was_queued = review_queued(tx.db(), id);
  store_subject(tx, before, after, event.at);
  save_feeds(tx.db(), SubjectOverTime(after, tx.rules().knowledge));
  tx.routes().clear();
  // A new name corrects nothing, so it withdraws no order.
  if (!was_queued) take_review(tx.db(), id);
  tx.changed(id, Change::routine);
  relabel_orders(tx.db(), id);
  add_event(tx.db(), {0, event.at, id, {}, event.action, event.by, event.detail});
}

}  // namespace zerk
