import { useMemo } from "preact/hooks";
import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { place } from "../app/router";
import { may, nowMs } from "../app/state";
import { signals } from "../format/signals";
import { dayMs } from "../format/time";
import { symbolFor, toShown } from "../format/units";
import { FilterSelect, type Options } from "../ui/filters";
import { Loaded } from "../ui/notice";
import { Card } from "../ui/page";
import { Plot, type PlotProps, type Stretch } from "./plot";
import { askVoid } from "./voids";

const charted = ["speed_rpm", "temp_c", "vibration_mm_s", "humidity_pct"] as const;

type Point = Api<"PointDetail">;
const seconds = (at: string) => Date.parse(at) / 1000;

function plots(point: Point, history: Api<"History">, days: number): Omit<PlotProps, "dated">[] {
  const { used, forecast } = history;
  const now = nowMs() / 1000;
  const start = Math.min(now - dayMs / 1000, Math.max(now - (days * dayMs) / 1000, used.t[0] ?? now));
  // A due date years away would squeeze the past into a sliver.
  const end = Math.min(Math.max(now, forecast.t.at(-1) ?? now), now + 1.5 * (now - start));
  const shared = {
    now,
    range: [start, end + 0.03 * (end - start)] as [number, number],
    services: history.services.map(seconds),
  };
  const percents = ({ v }: Api<"Series">) => v.map((share) => share && 100 * share);
  const gaps = ({ v }: Api<"Series">) => v.map(() => null);
  const shown = (signal: (typeof charted)[number]) =>
    history[signal].v.map((value) => (value === null ? null : toShown(value, signals[signal].unit)));
  const life: PlotProps["data"] = [
    [...used.t, ...forecast.t],
    [...percents(used), ...gaps(forecast)],
    [...gaps(used), ...percents(forecast)],
  ];
  return [
    { ...shared, title: "Life used", unit: "%", height: 200, limit: [100, "Due"], data: life },
    ...charted
      .filter((signal) => history[signal].t.length > 0)
      .map((signal) => ({
        ...shared,
        title: signals[signal].title,
        unit: symbolFor(signals[signal].unit),
        height: 84,
        data: [history[signal].t, shown(signal)] satisfies PlotProps["data"],
        shaded: point.voids
          .filter((each) => each.signal === signal)
          .map(({ from, to }) => ({ from: seconds(from), to: seconds(to) })),
        onStretch: may("planner")
          ? ({ from, to }: Stretch) => askVoid(point, { signal, fromMs: from * 1000, toMs: to * 1000 })
          : undefined,
      })),
  ];
}

function Plots({ point, history, days }: { point: Point; history: Api<"History">; days: number }) {
  const all = useMemo(() => plots(point, history, days), [point, history, days]);
  return (
    <div class="padded">
      {all.map((plot, index) => (
        <Plot key={plot.title} {...plot} dated={index === all.length - 1} />
      ))}
      <p class="legend">
        <span class="line">So far</span>
        <span class="line dashed">Forecast</span>
        <span class="service">Service</span>
        {all.some(({ shaded }) => shaded?.length) && <span class="shaded">Set aside</span>}
        {all.length === 1 && <span>No readings in this period: the register's duty stands in.</span>}
      </p>
    </div>
  );
}

const periods = [7, 30, 90, 365, 1825];
const periodName = (days: number) => (days < 365 ? `Last ${days} days` : days === 365 ? "Last year" : "Last 5 years");

export function Chart({ point, taskId, lastService }: { point: Point; taskId: number; lastService?: string | null }) {
  // The period shown first reaches back to the last service, which is where the story of this date begins.
  const sinceDays = lastService ? (nowMs() - Date.parse(lastService)) / dayMs : 0;
  const fitting = periods.find((days) => days >= 90 && days > sinceDays) ?? Math.max(...periods);
  const days = periods.find((period) => String(period) === place.value.params.days) ?? fitting;
  const options: Options = periods
    .filter((period) => period !== fitting)
    .map((period) => [String(period), periodName(period)]);
  return (
    <Card
      title="Life used and duty"
      actions={<FilterSelect filter={{ name: "days", label: "Period", otherwise: periodName(fitting), options }} />}
    >
      <Loaded query={useQuery("/points/{id}/history", { id: point.id, days, task_id: taskId })}>
        {(history) => <Plots point={point} history={history} days={days} />}
      </Loaded>
    </Card>
  );
}
