import type { Api } from "../api/types";
import { useColumns } from "../api/use_query";
import { href } from "../app/router";
import { Cautions } from "../field/cautions";
import { countsLife } from "../format/interval";
import { amount, figure, doseWeight, hours, percent } from "../format/numbers";
import { taskKey, taskName } from "../format/task";
import { date } from "../format/time";
import { measure, symbolFor, toShown, usesUs } from "../format/units";
import { capital, joined, words } from "../format/words";
import { LubricantGap } from "../planner/lubricants";
import { Notice } from "../ui/notice";
import { Card, Facts } from "../ui/page";
import { AlarmNotices } from "./alarm_notices";
import { columnLabel, inLabels } from "./cell_field";
import { Chart } from "./chart";
import { EarlierSettings } from "./earlier_settings";
import { Figures } from "./figures";
import { Factors, Methods, Points, Suggestions, Warnings } from "./reasons";
import type { Task } from "./tasks";
import { Voids } from "./voids";

interface Props {
  point: Api<"PointDetail">;
  task?: Task;
}

/** A metric bearing is known by its size in mm everywhere. */
function sizeOf({ bore_mm, outer_mm, width_mm }: NonNullable<Api<"Assessment">["bearing"]>): string {
  const sizes = [bore_mm, outer_mm, width_mm];
  if (!sizes.some(Boolean)) return "";
  const inInches = usesUs() && !Number.isInteger(bore_mm ?? 0);
  const figures = sizes.map((size) => (size && inInches ? figure(toShown(size, "mm"), 4) : figure(size, 3) || "?"));
  return `${figures.join(" × ")} ${inInches ? symbolFor("mm") : "mm"}`;
}

function BearingFacts({ assessment }: { assessment: Api<"Assessment"> }) {
  const { bearing, l10h, kappa, modified_life_h, first_fill_g, feed_g_per_h } = assessment;
  if (!bearing) return null;
  return (
    <Card title="Bearing">
      <Facts
        of={{
          Designation: bearing.designation,
          Type: joined(bearing.type && words(bearing.type), bearing.capped && "capped"),
          "d × D × B": sizeOf(bearing),
          "Load rating C": measure(bearing.c_kn, "kN"),
          "Fatigue life L10h": hours(l10h),
          "Viscosity ratio κ": figure(kappa),
          "Modified life": hours(modified_life_h),
          "Grease life": hours(assessment.grease_life_h),
          "First fill": doseWeight(first_fill_g),
          "As a steady feed": usesUs()
            ? measure(feed_g_per_h && 24 * feed_g_per_h, "g/day")
            : amount(feed_g_per_h, "g/h"),
        }}
      />
    </Card>
  );
}

/** A bearing's fatigue has no row of its own, so the server does not explain it. */
function fatigue({ used, run_hours, last_service, due, reason }: Api<"ScheduleRow">): string {
  const since = last_service ? `it was fitted on ${date(last_service)}` : "it was fitted, which is an estimate";
  const past = `${percent(used)} of the bearing's fatigue life has been used, in ${hours(run_hours)} of running since ${since}.`;
  if (due === null) return reason;
  return `${past} ${used >= 1 ? "It reached" : "At the recent rate it reaches"} ${percent(1)} on ${date(due)}.`;
}

function explanation({ point, task }: Props): string {
  if (!task)
    return "Nothing is scheduled here. A planner can add a task, or give the point a lubricant and an interval.";
  if (task.status) return task.row?.explanation ?? fatigue(task.status);
  return point.kind === "lot" ? "The lot is empty." : "It is retired, so nothing is scheduled.";
}

/** The chosen task's order, and those that no scheduled task accounts for, such as an inspection. Also work put off. */
function OpenOrders({ point: { orders, schedule }, task }: Props) {
  const others = schedule.filter((status) => status !== task?.status).map(taskKey);
  return (
    <>
      {orders
        .filter((order) => (order.closed === null || order.put_off_until) && !others.includes(taskKey(order)))
        .map((order) => (
          <Notice key={order.id}>
            <b>{taskName(order)}.</b> <a href={href(`/orders/${order.id}`)}>Order #{order.id}</a> is {order.status}
            {order.assignee && ` (${order.assignee})`}
            {order.put_off_until && `, and the work comes back on ${date(order.put_off_until)}`}.{" "}
            {order.reason !== task?.row?.explanation && capital(order.reason)}
          </Notice>
        ))}
    </>
  );
}

export function Why({ point, task }: Props) {
  const { row, status } = task ?? {};
  // A retired task keeps its charts, but needs no interval or advice.
  const assessment = status && row?.assessment;
  const columns = useColumns().data?.[point.kind === "lot" ? "stock" : "register"] ?? [];
  // A bearing's fatigue is worked out with the point's own job.
  const ofBearing = task?.task_id ? null : point.assessment;
  return (
    <>
      {point.faults.map(({ column, message }) => (
        <Notice key={column + message} tone="bad">
          {column && <b>{columnLabel(columns, column)}: </b>}
          {inLabels(message, columns)}
        </Notice>
      ))}
      <AlarmNotices alarms={point.alarms} />
      {task && status && <Figures task={task} status={status} />}
      <div class="split">
        <div class="stack">
          <Card title={status?.due ? "Why this date?" : "Why no date?"}>
            <div class="padded stack">
              <p class="prose">{explanation({ point, task })}</p>
              <OpenOrders point={point} task={task} />
              {row && status && <Cautions of={{ ...status, ...row }} />}
              {assessment && <Warnings assessment={assessment} />}
              {status?.lubricant && <LubricantGap name={status.lubricant} />}
            </div>
          </Card>
          {row?.assessment && (!status || countsLife(status)) && (
            <Chart key={row.task_id} point={point} taskId={row.task_id} lastService={status?.last_service} />
          )}
          <Voids point={point} />
          {assessment && <Methods assessment={assessment} />}
        </div>
        <div class="stack">
          {assessment && <Factors assessment={assessment} />}
          <EarlierSettings point={point} row={row} />
          {assessment && <Points title="Assumptions" texts={assessment.assumptions} />}
          {ofBearing && <BearingFacts assessment={ofBearing} />}
          {assessment && <Suggestions assessment={assessment} />}
        </div>
      </div>
    </>
  );
}
