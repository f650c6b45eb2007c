#include "daemon/review/cases.hpp"

#include "daemon/review/needs.hpp"
#include "storage/records/needs.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

class CaseSorter {
 public:
  CaseSorter(const ReadTx& tx, const std::vector<DueJob>& jobs) : tx_(tx) {
    for (const DueJob& job : jobs) cases.push_back({&job, job.lead().subject, job.lead().key(), job.sump});
  }

  void add(Need need) { case_for(need.subject, main_task(need.subject, need.task)).needs.push_back(std::move(need)); }

  void add(Order order) {
    Case& its = order.cause == Cause::one_off    ? cases.emplace_back(Case{nullptr, order.subject, order.key()})
                : order.cause == Cause::schedule ? case_of_scheduled(order)
                                                 : case_for(order.subject, main_task(order.subject, order.task));
    (order.is_open() ? its.open : its.waiting).push_back(std::move(order));
  }

  std::vector<Case> cases;

 private:
  TaskKey main_task(SubjectId id, TaskKind kind) const {
    return kind == TaskKind::inspect ? TaskKey{kind} : tx_.points().subject(id)->main_task(kind);
  }

  /// An order for a task that is not in use has a case to itself, with no job.
  Case& case_of_scheduled(const Order& order) {
    TrackedPoint& point = tx_.points().point(order.subject);
    const TrackedTask* task = point.find_task(order.key());
    if (task != nullptr && point.in_use(task->clock)) return case_for(order.subject, order.key());
    return *cases.insert(cases.begin(), {nullptr, order.subject, {order.task, no_task}});
  }

  Case& case_for(SubjectId id, TaskKey task) {
    const EntityId scope = scope_of(tx_.points().point(id), task.kind);
    for (Case& each : cases) {
      const bool same = each.job != nullptr
                            ? each.job->member(id, task) != nullptr
                            : each.task == task && (each.subject == id || (scope != 0 && each.scope == scope));
      if (same) return each;
    }
    return cases.emplace_back(Case{nullptr, id, task, scope});
  }

  static constexpr TaskId no_task = std::numeric_limits<TaskId>::max();
  const ReadTx& tx_;
};

}  // namespace

std::vector<Case> cases_of(const ReadTx& tx, const std::vector<SubjectId>& group, const std::vector<DueJob>& jobs) {
  CaseSorter sorter(tx, jobs);
  std::vector<Order> orders;
  for (const SubjectId id : group) {
    for (Need& need : needs_of(tx.db(), id)) sorter.add(std::move(need));
    std::ranges::move(live_orders_of(tx.db(), id), back_inserter(orders));
  }
  std::ranges::sort(orders, {}, [](const Order& order) {
    return std::tuple(order.status != OrderStatus::started, order.cause == Cause::schedule, order.id);
  });
  for (Order& order : orders) sorter.add(std::move(order));
  std::ranges::stable_partition(sorter.cases, [](const Case& each) { return each.task.kind == TaskKind::inspect; });
  return std::move(sorter.cases);
}

}  // namespace zerk
