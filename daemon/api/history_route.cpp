#include "daemon/api/call.hpp"
#include "daemon/plant/due_statuses.hpp"
#include "daemon/plant/subject_history.hpp"
#include "scheduler/charts/chart.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

struct PointChart {
  ChartLine used, forecast;
  std::vector<Time> services;
  SignalLines signals;
};

Lives lives_of(Plant& plant, const Tracked& tracked) {
  const Clocks& clocks = tracked.clocks;
  Lives lives{.calendar_limit_h = tracked.calendar_limit_h};
  std::map<Time, double> allowances;
  if (const auto stated = plant.subject(tracked.id).value().listing.started) allowances[*stated] = 1;
  for (const Service& service : services_of(plant.db(), tracked.id)) {
    if (tracked.restarted_by(service.task)) allowances[service.at] = service.allowance;
  }
  for (const auto& [time, allowance] : allowances) {
    if (time < clocks.serviced) lives.starts.push_back({time, allowance});
  }
  lives.starts.push_back(clocks);
  if (tracked.task != TaskKind::replace) lives.starts.back().installed.reset();
  return lives;
}

PointChart chart_of(Plant& plant, const Tracked& tracked, ChartFrame frame) {
  PointChart chart;
  for (const Service& service : services_of(plant.db(), tracked.id)) {
    if (service.task != TaskKind::inspect && service.at >= frame.span.from) chart.services.push_back(service.at);
  }
  if (!tracked.machine.model) return chart;
  SubjectHistory own_history(plant, tracked);
  chart.signals = signal_lines(tracked.machine, own_history, frame);
  frame.detail_from = chart.signals.detail_from;

  const auto outlooks = due_statuses_of(plant, tracked.id, frame.span.to);
  // The oil of a shared sump wears as its hardest-working point makes it.
  const Tracked& wearing = outlooks.empty() ? tracked : plant.tracked(outlooks.front().set_by);
  Lives lives = lives_of(plant, wearing);
  if (wearing.first_due && !outlooks.empty()) {
    lives.first_visit = first_visit_life(*wearing.first_due, outlooks.front().forecast.cycle_h);
  }
  SubjectHistory history(plant, wearing);
  chart.used = life_line(wearing.machine, history, lives, frame);
  if (outlooks.empty()) return chart;
  const Forecast& ahead = outlooks.front().forecast;
  if (ahead.due > frame.span.to && ahead.due < latest) chart.forecast = {{frame.span.to, ahead.used}, {ahead.due, 1}};
  return chart;
}

json::object line_json(const ChartLine& line) {
  return {
      {"t", json_list(line, [](const ChartSample& each) { return static_cast<double>(unix_ms(each.time)) / 1000; })},
      {"v", json_list(line, [](const ChartSample& each) { return or_null(each.value); })}};
}

Answer get_history(const ApiCall& call) {
  const ChartFrame frame{{call.now - call.whole("days").value_or(90) * one_day, call.now}};
  const auto chart = call.host.read([&](Plant& plant) {
    return plant.subject(call.id()).map(
        [&](const Subject& subject) { return chart_of(plant, plant.tracked(subject), frame); });
  });
  if (!chart) return pass_on(chart);
  return json_answer(json::object{{"used", line_json(chart->used)},
                                  {"forecast", line_json(chart->forecast)},
                                  {"services", json_list(chart->services, [](Time at) { return json_time(at); })},
                                  {"speed_rpm", line_json(chart->signals.speed_rpm)},
                                  {"temp_c", line_json(chart->signals.temp_c)},
                                  {"humidity_pct", line_json(chart->signals.humidity_pct)}});
}

}  // namespace

void add_history_route(ApiRoutes& routes) { routes.add("get_history", get_history); }

}  // namespace zerk
