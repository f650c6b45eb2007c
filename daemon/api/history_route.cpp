#include "daemon/api/call.hpp"
#include "daemon/review/briefings.hpp"
#include "daemon/review/due_jobs.hpp"
#include "daemon/state/point_history.hpp"
#include "daemon/work/task_names.hpp"
#include "scheduler/charts/chart.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

struct PointChart {
  ChartLine used, forecast;
  std::vector<Time> services;
  SignalLines signals;
};

Lives lives_of(const ReadTx& tx, SubjectId id, const TaskClock& clock) {
  Lives lives{.calendar = clock.calendar, .zone = tx.rules().zone};
  std::map<Time, double> allowances;
  if (const auto stated = row_for(*tx.points().subject(id), clock.key).last_service) allowances[*stated] = 1;
  for (const Service& service : services_of(tx.db(), id)) {
    if (clock.restarted_by(service.key())) allowances[service.at] = clock.allowance_after(service).share();
  }
  for (const auto& [time, allowance] : allowances) {
    if (time < clock.start()) lives.starts.push_back({clock.life().measure, time, clock.life().limit, allowance});
  }
  lives.starts.push_back(clock.life());
  for (const auto& other : std::span(clock.lives).subspan(1)) lives.others.push_back(other.tracker.life());
  return lives;
}

void add_life(PointChart& chart, const ReadTx& tx, SubjectId id, TaskKey task, const ChartFrame& frame) {
  const auto job = due_job_of(tx, id, task, frame.span.to);
  // The oil of a shared sump wears as its hardest-working point makes it.
  TrackedPoint& wearing = tx.points().point(job ? job->lead().subject : id);
  const TaskClock& clock = wearing.find_task(job ? job->lead().key() : task)->clock;
  if (!clock.has_interval) return;
  Lives lives = lives_of(tx, wearing.id, clock);
  const Forecast ahead = job ? job->lead().forecast : Forecast();
  if (job && clock.first_due) lives.first_visit = first_visit_life(*clock.first_due, ahead.cycle_h);
  chart.used = life_line(wearing.machine, PointHistory(tx, wearing), lives, frame);
  if (ahead.due > frame.span.to && ahead.due < latest) chart.forecast = {{frame.span.to, ahead.used}, {ahead.due, 1}};
}

Result<PointChart> chart_of(const ReadTx& tx, const Subject& subject, std::optional<TaskId> task_id, ChartFrame frame) {
  PointChart chart;
  if (subject.tasks.empty()) return chart;
  const auto task = task_id ? task_with_id(subject, *task_id) : subject.tasks.front().key;
  if (!task) return pass_on(task);
  TrackedPoint& point = tx.points().point(subject.stored.id);
  for (const Service& service : services_of(tx.db(), point.id)) {
    const bool of_own_row = task->id == 0 && service.task_id == 0 && service.task != TaskKind::inspect;
    if (service.at >= frame.span.from && (of_own_row || point.find_task(*task)->clock.restarted_by(service.key())))
      chart.services.push_back(service.at);
  }
  chart.signals = signal_lines(point.machine, PointHistory(tx, point), frame);
  frame.detail_from = chart.signals.detail_from;
  add_life(chart, tx, point.id, *task, frame);
  return chart;
}

json::object line_json(const ChartLine& line) {
  return {
      {"t", json_list(line, [](const ChartSample& each) { return static_cast<double>(unix_ms(each.time)) / 1000; })},
      {"v", json_list(line, [](const ChartSample& each) { return or_null(each.value); })}};
}

Answer get_history(const ApiCall& call) {
  const ChartFrame frame{{call.now - call.whole("days").value_or(90) * one_day, call.now}};
  const auto chart = call.host.read([&](const ReadTx& tx) {
    return subject_by_id(tx, call.id()).and_then([&](const auto& subject) {
      return chart_of(tx, *subject, call.whole("task_id"), frame);
    });
  });
  if (!chart) return pass_on(chart);
  return json_answer(json::object{{"used", line_json(chart->used)},
                                  {"forecast", line_json(chart->forecast)},
                                  {"services", json_list(chart->services, [](Time at) { return json_time(at); })},
                                  {"speed_rpm", line_json(chart->signals.speed_rpm)},
                                  {"temp_c", line_json(chart->signals.temp_c)},
                                  {"humidity_pct", line_json(chart->signals.humidity_pct)},
                                  {"vibration_mm_s", line_json(chart->signals.vibration_mm_s)}});
}

}  // namespace

void add_history_route(ApiRoutes& routes) { routes.add("get_history", get_history); }

}  // namespace zerk
