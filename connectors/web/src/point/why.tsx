import type { Api } from "../api/types";
import { href } from "../app/router";
import { interval } from "../format/interval";
import { amount, figure, grams, gunStrokes, hours, percent } from "../format/numbers";
import { date, relative } from "../format/time";
import { alarmName, capital, joined, taskNames, words } from "../format/words";
import { measuredShare } from "../planner/schedule";
import { Notice } from "../ui/notice";
import { Card, Facts, Stat } from "../ui/page";
import { Chart } from "./chart";
import { Factors, Methods, Points, Suggestions, Warnings } from "./reasons";
import { story } from "./story";

type Row = Api<"ScheduleRow">;

const Figures = ({ row, strokes }: { row: Row; strokes?: number | null }) => (
  <div class="stats">
    <Stat
      label={`${taskNames[row.task]}: ${row.used >= 1 ? "was due" : "due"}`}
      value={date(row.due) || "No date"}
      note={row.due ? relative(row.due) : words(row.status)}
      alert={row.used >= 1}
    />
    <Stat label="Life used" value={percent(row.used)} note={`${measuredShare(row)} measured`} />
    <Stat label="Interval" value={interval(row)} note="at the register's duty" />
    {row.quantity_g !== null && (
      <Stat label="Amount" value={grams(row.quantity_g)} note={joined(gunStrokes(strokes), row.lubricant)} />
    )}
  </div>
);

function BearingFacts({ assessment }: { assessment: Api<"Assessment"> }) {
  const { bearing, l10h, kappa, modified_life_h, first_fill_g, feed_g_per_h } = assessment;
  if (!bearing) return null;
  const sizes = [bearing.bore_mm, bearing.outer_mm, bearing.width_mm];
  return (
    <Card title="Bearing">
      <Facts
        of={{
          Designation: bearing.designation,
          Type: joined(bearing.type && words(bearing.type), bearing.capped && "capped"),
          "d × D × B": sizes.some(Boolean) && `${sizes.map((size) => figure(size, 3) || "?").join(" × ")} mm`,
          "Load rating C": amount(bearing.c_kn, "kN"),
          "Fatigue life L10h": hours(l10h),
          "Viscosity ratio κ": figure(kappa),
          "Modified life": hours(modified_life_h),
          "First fill": grams(first_fill_g),
          "As a steady feed": amount(feed_g_per_h, "g/h"),
        }}
      />
    </Card>
  );
}

export function Why({ point }: { point: Api<"PointDetail"> }) {
  const { assessment, schedule, orders } = point;
  const main = schedule.find(({ task }) => task === assessment?.task) ?? schedule[0];
  return (
    <>
      {point.faults.map(({ column, message }) => (
        <Notice key={column + message} tone="bad">
          <code>{column}</code> {message}
        </Notice>
      ))}
      {point.alarms.map(({ kind, sensor, detail, since }) => (
        <Notice key={kind + detail} tone={sensor ? "warn" : "bad"}>
          <b>{alarmName(kind)}</b>, from {relative(since)}. {capital(detail)}
        </Notice>
      ))}
      {schedule.map((row) => (
        <Figures key={row.task} row={row} strokes={row === main ? assessment?.strokes : null} />
      ))}
      <div class="split">
        <div class="stack">
          <Card title="Why this date?">
            <div class="padded stack">
              <p class="prose">
                {main ? story(main, assessment?.calendar_limit_h ?? null) : "Nothing is scheduled here."}
              </p>
              {orders
                .filter(({ closed }) => closed === null)
                .map((order) => (
                  <Notice key={order.id}>
                    <b>{taskNames[order.task]}.</b> <a href={href(`/orders/${order.id}`)}>Order #{order.id}</a> is{" "}
                    {order.status}
                    {order.assignee && ` (${order.assignee})`}. {capital(order.reason)}
                  </Notice>
                ))}
              {assessment && <Warnings assessment={assessment} />}
            </div>
          </Card>
          <Chart id={point.id} lastService={main?.last_service} />
          {assessment && <Methods assessment={assessment} />}
        </div>
        {assessment && (
          <div class="stack">
            <Factors assessment={assessment} />
            <Points title="Assumptions" texts={assessment.assumptions} />
            <BearingFacts assessment={assessment} />
            <Suggestions assessment={assessment} />
          </div>
        )}
      </div>
    </>
  );
}
