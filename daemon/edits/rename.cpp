#include "daemon/edits/rename.hpp"

#include <algorithm>

#include "daemon/edits/form_edit.hpp"
#include "daemon/review/due_jobs.hpp"
#include "daemon/review/review.hpp"
#include "daemon/work/task_names.hpp"
#include "scheduler/core/folding.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

/// By the register's own rules for that column.
Result<void> check_new_name(Named kind, const std::string& name) {
  if (name.empty()) return refuse("the new name is empty");
  const bool of_stock = kind == Named::lot || kind == Named::store;
  const std::string column(name_of(kind));
  const Cells cells{{column, name}};
  const auto faults_in = [](const auto& parsed) { return parsed ? Faults() : parsed.error(); };
  const Faults faults = of_stock ? faults_in(parse_lot(cells)) : faults_in(parse_point(cells));
  const auto own = std::ranges::find(faults, column, &Fault::column);
  if (own != faults.end()) return refuse("{} cannot be a name: {}", quote(name), own->message);
  return {};
}

std::string note_on_taken_name(const std::string& name) {
  return fmt::format("{} was the former name of another. Topics and files that use it now reach this one", quote(name));
}

Result<void> rename_whole(WriteTx& tx, const Target& target, const std::string& name, const Event& event,
                          Tidied& done) {
  if (const auto other = find_entity(tx.db(), target.kind, name); other && other->id != target.entity.id) {
    if (other->name == name)
      return refuse(Error::Kind::conflict, "the {} {} exists already. If the two are the same, merge them",
                    name_of(target.kind), quote(name));
    done.notes.push_back(note_on_taken_name(name));
  }
  rename_entity(tx.db(), target.kind, target.entity, name);
  if (const auto alike = lookalike_name(tx.db(), target.kind, name)) {
    done.notes.push_back(fmt::format("{} differs only in case or punctuation from {}. If they are the same, merge them",
                                     quote(name), quote(*alike)));
  }
  for (const SubjectId id : target.subjects) write_names(tx, id, {{std::string(name_of(target.kind)), name}}, event);
  return {};
}

Result<void> rename_point(WriteTx& tx, const Target& target, const std::string& name, const Event& event,
                          Tidied& done) {
  const SubjectId id = target.subjects.front();
  const std::string old_name(tx.points().subject(id)->stored.point_name());
  for (const std::string& point : point_names(tx.db(), target.entity.name)) {
    if (point == name)
      return refuse(Error::Kind::conflict, "{} has a point {} already. If the two are the same, merge them",
                    quote(target.entity.name), quote(name));
    if (point != old_name && name_key(point) == name_key(name)) {
      done.notes.push_back(
          fmt::format("{} differs only in case or punctuation from the point {}", quote(name), quote(point)));
    }
  }
  const FormerName taken{Named::point, target.entity.id, name};
  if (by_former_name(tx.db(), taken).value_or(id) != id) done.notes.push_back(note_on_taken_name(name));
  remove_former_name(tx.db(), taken);
  add_former_name(tx.db(), {Named::point, target.entity.id, old_name}, id);
  write_names(tx, id, {{"point", name}}, event);
  return {};
}

Result<void> retitle(WriteTx& tx, SubjectId id, TaskId task, const std::string& title, const Act& act) {
  const StoredSubject stored = load_subject(tx.db(), id).value();
  const Cells cells{
      {"asset", std::string(stored.asset_name())}, {"point", std::string(stored.point_name())}, {"task", title}};
  const auto outcome = edit_by_form(tx, {.row = {0, cells, task}, .reviews = false}, act);
  if (!outcome) return pass_on(outcome);
  if (!outcome->faults.empty())
    return refuse("{} cannot be the title on {}: {}", quote(title), quote(stored.name()),
                  outcome->faults.front().message);
  return {};
}

Result<void> rename_task(WriteTx& tx, const Target& target, const std::string& name, const Act& act, Tidied& done) {
  const SubjectId id = target.subjects.front();
  const auto before = tx.points().subject(id);
  // The points of a sump share a task by its title, so it is renamed on them all.
  const auto job =
      target.task == 0 ? std::nullopt : due_job_of(tx, id, task_with_id(*before, target.task).value(), act.now);
  Result<void> renamed;
  tx.try_out([&] {
    renamed = retitle(tx, id, target.task, name, act);
    for (const DueStatus& like : job ? job->members : std::vector<DueStatus>()) {
      if (!renamed || like.subject == id) continue;
      renamed = retitle(tx, like.subject, like.task_id, name, act);
      done.subjects.push_back(like.subject);
    }
    return renamed.has_value();
  });
  if (!renamed) return renamed;
  const TaskKind was = task_with_id(*before, target.task)->kind;
  const TaskKind is = task_with_id(*tx.points().subject(id), target.task)->kind;
  if (was != is)
    done.notes.push_back(fmt::format("by its new title, its kind is {} and no longer {}", name_of(is), name_of(was)));
  return {};
}

}  // namespace

Result<Tidied> rename_target(WriteTx& tx, const TargetName& name, std::string_view new_name, const Act& act) {
  if (const auto fit = check_texts({new_name, act.by}); !fit) return pass_on(fit);
  const auto target = find_target(tx, name);
  if (!target) return pass_on(target);
  const std::string given(trim(new_name));
  if (const auto fit = check_new_name(target->kind, given); !fit) return pass_on(fit);

  Tidied done{fmt::format("Renamed {} to {}.", target->label, quote(given)), {}, target->subjects};
  const bool is_point = target->kind == Named::point;
  if (target->kind != Named::task &&
      given == (is_point ? tx.points().subject(done.subjects.front())->stored.point_name() : target->entity.name)) {
    return Tidied{fmt::format("It is named {} already.", quote(given)), {}, target->subjects};
  }
  const Event event{.at = act.now, .action = "renamed", .by = act.by, .detail = done.summary};
  const auto renamed = target->kind == Named::task ? rename_task(tx, *target, given, act, done)
                       : is_point                  ? rename_point(tx, *target, given, event, done)
                                                   : rename_whole(tx, *target, given, event, done);
  if (!renamed) return pass_on(renamed);
  for (const SubjectId id : done.subjects) review_if_queued(tx, id, act.now);
  return done;
}

}  // namespace zerk
