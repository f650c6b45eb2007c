#include "daemon/work/work_record.hpp"

#include "daemon/review/briefings.hpp"
#include "daemon/review/due_jobs.hpp"
#include "daemon/review/needs.hpp"
#include "daemon/work/task_names.hpp"
#include "scheduler/orders/work_check.hpp"
#include "storage/records/events.hpp"
#include "storage/records/needs.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

Result<void> check_amount(const Work& work) {
  constexpr double largest = 1e6;
  int given = 0;
  for (const auto& [name, amount] :
       {std::pair("quantity_g", work.quantity_g), {"strokes", work.strokes}, {"oil_l", work.oil_l}}) {
    if (amount && !(*amount > 0 && *amount <= largest))
      return refuse("{} is {}, but must be above 0 and at most {}", name, *amount, largest);
    given += amount ? 1 : 0;
  }
  if (given > 1) return refuse("give the amount once: as quantity_g, strokes or oil_l");
  return {};
}

Result<void> check_follow_up(const Subject& subject, const Work& work) {
  if (work.follow_up.empty()) return {};
  if (std::ranges::count(follow_ups, work.follow_up) == 0)
    return refuse("follow_up must be one of {}, not {}", join(follow_ups, ", "), quote(work.follow_up));
  if (trim(work.finding).empty()) return refuse("a follow-up needs a finding that says why");
  const TaskKind kind = from_name<TaskKind>(work.follow_up).value();
  if (subject.find_task(subject.main_task(kind)) == nullptr && !can_be_done_unscheduled(kind, subject))
    return refuse("the follow-up {} does not apply to {}", work.follow_up, quote(subject.name()));
  return {};
}

bool has_clearance(const Work& work) { return work.clearance_before_mm || work.clearance_after_mm; }

Result<ClearanceVerdict> judge_clearance(const ReadTx& tx, const Subject& subject, const Work& work) {
  return check_clearance(mounting_of(subject, tx.rules().knowledge), work.clearance_before_mm, work.clearance_after_mm);
}

/// The readings go into the note. Returns what is wrong with them, if anything.
std::string record_clearance(const ReadTx& tx, const Subject& subject, const Work& work, Service& service) {
  const ClearanceVerdict verdict = judge_clearance(tx, subject, work).value();
  const auto gauged = [&](double mm) { return length_text(mm, tx.rules().knowledge.units, 4); };
  const std::string after = work.clearance_after_mm ? fmt::format(" and {} after", gauged(*work.clearance_after_mm))
                                                    : ", and not measured after";
  service.note =
      fmt::format("{}{}Clearance {} before mounting{}{}.", service.note.empty() ? "" : as_sentence(service.note),
                  service.note.empty() ? "" : " ", gauged(*work.clearance_before_mm), after,
                  !verdict.right            ? ": outside the limits"
                  : work.clearance_after_mm ? ": within the limits"
                                            : "");
  return verdict.right ? "" : service.warning = verdict.words;
}

std::optional<DueStatus> status_at(const ReadTx& tx, SubjectId id, TaskKey task, Time at) {
  const auto job = due_job_of(tx, id, task, at);
  return job ? std::optional(*job->member(id, task)) : std::nullopt;
}

/// Empty where it had no date to keep.
std::optional<bool> is_on_time(const ReadTx& tx, const Service& service, const Order* order, Time now) {
  if (order != nullptr && order->cause != Cause::schedule) return !order->overdue(service.at);
  const auto status = status_at(tx, service.subject, service.key(), now);
  if (!status || (!status->interval_h && status->forecast.due >= latest)) return std::nullopt;
  const Forecast& planned = status->forecast;
  return service.at <=
         planned.due + (status->interval_h ? from_hours(planned.cycle_h * tx.rules().orders.time_tolerance) : one_day);
}

Need need_from(const Service& service, TaskKind task, Cause cause, std::string reason, const Act& act) {
  return {.subject = service.subject,
          .task = task,
          .cause = cause,
          .reason = std::move(reason),
          .since = std::min(service.at, act.now),
          .raised = act.now,
          .by = act.by,
          .source = service.id};
}

void take_lab_result(WriteTx& tx, const Service& sample, LabResult result, const Act& act) {
  if (sample.lab_result == result) return;
  set_lab_result(tx.db(), sample.id, result);
  add_event(tx.db(), {0, sample.at, sample.subject, sample.order, "lab_result", act.by, std::string(name_of(result))});
  // A new result takes the place of the old one.
  for (const Need& need : needs_from(tx.db(), sample.id)) {
    if (need.cause == Cause::sample) remove_need(tx.db(), need.id);
  }
  if (result == LabResult::fail) {
    raise_need(tx, need_from(sample, TaskKind::oil_change, Cause::sample,
                             fmt::format("The oil sample of {} failed.", tx.rules().zone.date(sample.at)), act));
  }
  review_after_act(tx, sample.subject,
                   result == LabResult::pass && sample.lab_result ? Change::correction : Change::routine, act.now);
}

void take_follow_up(WriteTx& tx, const Service& service, const Work& work, const Act& act) {
  const TaskKind task = from_name<TaskKind>(work.follow_up).value();
  const auto is_this = [&](const Need& need) { return need.cause == Cause::finding && need.task == task; };
  if (std::ranges::any_of(needs_from(tx.db(), service.id), is_this)) return;
  Need need = need_from(service, task, Cause::finding,
                        fmt::format("Found{} on {}: {}", act.by.empty() ? "" : " by " + act.by,
                                    tx.rules().zone.date(service.at), as_sentence(work.finding)),
                        act);
  need.urgent = work.urgent;
  review_after_act(tx, raise_need(tx, std::move(need)), Change::routine, act.now);
}

}  // namespace

Result<void> check_work(const ReadTx& tx, const Subject& subject, TaskKind task, const Work& work, const Act& act) {
  if (auto fit = check_texts({work.lubricant, work.note, work.finding, work.lot, act.by}); !fit) return fit;
  if (work.at > act.now + clock_tolerance) {
    return refuse("the work is dated {}, which is in the future", tx.rules().zone.date_time(*work.at));
  }
  if (auto fit = check_amount(work); !fit) return fit;
  if (auto fit = check_minutes(work.minutes); !fit) return fit;
  if (work.lab_result && task != TaskKind::oil_sample) return refuse("only an oil sample has a lab result");
  if (!work.lot.empty() && (task != TaskKind::replace || work.no_spare))
    return refuse("a lot can be named only for a replacement that draws a spare");
  if (has_clearance(work) && task != TaskKind::replace) return refuse("only a replacement has a clearance");
  if (has_clearance(work)) {
    if (const auto verdict = judge_clearance(tx, subject, work); !verdict) return pass_on(verdict);
  }
  return check_follow_up(subject, work);
}

CheckedRecord record_for(const ReadTx& tx, const Subject& subject, TaskKey task, const Order* order, const Work& work,
                         bool history, const Act& act) {
  const Point row = row_for(subject, task);
  Service service{0, subject.stored.id, task.kind, work.at.value_or(act.now), {}, act.by, work.quantity_g};
  if (order != nullptr) service.order = order->id;
  service.lubricant = trim(work.lubricant);
  service.note = work.note;
  service.task_id = task.id;
  const bool one_off = order != nullptr && order->cause == Cause::one_off;
  service.title = one_off ? order->briefing.title : row.title;
  service.count = row.count;
  service.minutes = work.minutes.value_or(one_off ? order->briefing.minutes : row.minutes_for(task.kind));
  service.crew = one_off ? order->briefing.crew : row.crew;
  service.strokes = work.strokes;
  service.oil_l = work.oil_l;
  service.finding = trim(work.finding);
  service.history = history;
  if (!history) service.on_time = is_on_time(tx, service, order, act.now);

  WorkPlan plan{{.lubricant = row.lubricant}};
  if (subject.faults.empty() && about(task.kind).puts != Puts::nothing) {
    plan = {briefing_for(tx, subject, task, act.now),
            status_at(tx, service.subject, task, std::min(service.at, act.now)),
            lubricant_in(tx, subject, task, service.at)};
    // Nothing is known of the interval that it ended.
    if (plan.status && plan.status->since > service.at) plan.status.reset();
    // A record may come long after the work, and so after an inspection that nobody could have known of.
    auto& held_by = plan.briefing.held_by;
    if (held_by && load_order(tx.db(), *held_by).value().raised > service.at) held_by.reset();
  }
  std::string harm = check_against_plan(service, plan, tx.rules().knowledge, tx.rules().orders);
  if (has_clearance(work)) harm = record_clearance(tx, subject, work, service);
  return {std::move(service), history && has_clearance(work) ? "" : std::move(harm)};
}

std::string service_detail(const Service& service, const SiteRules& rules) {
  std::string detail =
      fmt::format("{} at {}", task_in_words(service.task, service.title), rules.zone.date_time(service.at));
  if (const std::string amount = amount_of(service, rules.knowledge.units); !amount.empty())
    detail += fmt::format(", {}{}", amount, service.count > 1 ? " each" : "");
  if (!service.lubricant.empty()) detail += ", " + service.lubricant;
  if (service.allowance.mixing < 1) {
    detail += fmt::format("; the lubricants do not mix, so the next interval is {} % of normal",
                          rounded(service.allowance.share() * 100));
  }
  for (const std::string& text :
       {service.finding.empty() ? "" : "Found: " + service.finding, service.warning, service.note}) {
    if (!text.empty()) detail = fmt::format("{} {}", as_sentence(detail), text);
  }
  return detail;
}

void question_harmful_work(WriteTx& tx, const CheckedRecord& record, const Act& act) {
  const std::string reason =
      fmt::format("The work of {} may have done harm. {} Put that right, or undo the record if it is a mistake.",
                  tx.rules().zone.date(record.service.at), record.harm);
  raise_need(tx, need_from(record.service, TaskKind::inspect, Cause::work, reason, act));
}

void take_results(WriteTx& tx, const Service& service, const Work& work, const Act& act) {
  if (work.lab_result) take_lab_result(tx, service, *work.lab_result, act);
  if (!work.follow_up.empty()) take_follow_up(tx, service, work, act);
}

}  // namespace zerk
