import type { Api } from "../api/types";
import { href } from "../app/router";
import { amount, dose, figure, hours, percent } from "../format/numbers";
import { date, relative } from "../format/time";
import { capital, joined, taskNames, words } from "../format/words";
import { measuredShare } from "../planner/schedule";
import { Notice } from "../ui/notice";
import { Card, Facts, Stat } from "../ui/page";
import { Chart } from "./chart";
import { Factors, Methods, Points, Warnings } from "./reasons";

type Row = Api<"ScheduleRow">;

/** Where the count began, how far it has come, and how well that is known. */
function story(row: Row): string {
  const start = row.task === "storage" ? "packing" : row.task === "replace" ? "fitting" : "the last service";
  const since = row.last_service && !row.estimated ? `${start} on ${date(row.last_service)}` : start;
  const running = row.run_hours > 0 ? `, in ${hours(row.run_hours)} of running` : "";
  const measured = Math.round(100 * row.measured);
  return [
    `${percent(row.used)} of the life has been used since ${since}${running}.`,
    row.estimated && `The date of ${start} is not known, so this is an estimate.`,
    measured === 0 && "Nothing was measured in that time, so the row's own figures stand in.",
    measured === 100 && "Readings cover all of that time.",
    measured % 100 !== 0 &&
      `Readings cover ${percent(measured / 100)} of that time; the row's own figures stand in for the rest.`,
    row.due === null && "No life is being used, so there is no due date.",
    row.due &&
      (row.used >= 1
        ? `It reached ${percent(1)} on ${date(row.due)}.`
        : `At the recent rate it reaches ${percent(1)} on ${date(row.due)}.`),
  ]
    .filter(Boolean)
    .join(" ");
}

const Figures = ({ row, strokes }: { row: Row; strokes?: number | null }) => (
  <div class="stats">
    <Stat
      label={`${taskNames[row.task]}: ${row.used >= 1 ? "was due" : "due"}`}
      value={date(row.due) || "No date"}
      note={row.due ? relative(row.due) : words(row.status)}
      alert={row.used >= 1}
    />
    <Stat label="Life used" value={percent(row.used)} note={`${measuredShare(row)} measured`} />
    <Stat label="Interval" value={hours(row.interval_h)} note="at the register's duty" />
    {row.quantity_g !== null && (
      <Stat
        label="Amount"
        value={dose({ quantity_g: row.quantity_g })}
        note={joined(!!strokes && `${figure(strokes)} strokes`, row.lubricant)}
      />
    )}
  </div>
);

function BearingFacts({ assessment: { bearing, l10h, kappa } }: { assessment: Api<"Assessment"> }) {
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
          <b>{words(kind)}</b>, from {relative(since)}. {capital(detail)}
        </Notice>
      ))}
      {schedule.map((row) => (
        <Figures key={row.task} row={row} strokes={row === main ? assessment?.strokes : null} />
      ))}
      <div class="split">
        <div class="stack">
          <Card title="Why this date?">
            <div class="padded stack">
              <p class="prose">{main ? story(main) : "Nothing is scheduled here."}</p>
              {orders
                .filter(({ closed }) => closed === null)
                .map((order) => (
                  <Notice key={order.id}>
                    <a href={href(`/orders/${order.id}`)}>Order #{order.id}</a> is {order.status}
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
            <Points
              title="Lubricants that would suit"
              texts={assessment.suggestions.map(({ lubricant, reason }) => `${lubricant}: ${reason}`)}
            />
          </div>
        )}
      </div>
    </>
  );
}
