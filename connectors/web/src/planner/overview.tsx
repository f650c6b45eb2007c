import { useEffect } from "preact/hooks";
import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { href, place, replace } from "../app/router";
import { may } from "../app/state";
import { count, figure, percent } from "../format/numbers";
import { FilterSelect, named } from "../ui/filters";
import { Meter } from "../ui/marks";
import { Loaded, Notice } from "../ui/notice";
import { Card, Empty, Page, Stat } from "../ui/page";
import { Table } from "../ui/table";
import { pointColumn, taskColumn } from "./columns";
import { NoPoints } from "./register";
import { dueColumns } from "./schedule";
import { WeekBars } from "./workload";

function Figures({ of }: { of: Api<"Overview"> }) {
  const alerts = (value: number) => ({ value: figure(value), alert: value > 0 });
  return (
    <div class="stats">
      <Stat
        label="Overdue"
        {...alerts(of.overdue)}
        note={`of ${count(of.open, "open order")}`}
        to={href("/orders", { show: "overdue" })}
      />
      <Stat label="Urgent" {...alerts(of.urgent)} note="open orders" to={href("/orders", { priority: "urgent" })} />
      <Stat
        label="Due this week"
        value={figure(of.due_this_week)}
        note="in the next 7 days"
        to={href("/schedule", { due: 7 })}
      />
      {of.undated > 0 && (
        <Stat
          label="No date"
          value={figure(of.undated)}
          note={of.undated === 1 ? "task" : "tasks"}
          to={href("/schedule", { undated: true })}
        />
      )}
      <Stat label="Machine alarms" {...alerts(of.alarms)} note="holding now" to={href("/alarms", { sensor: false })} />
      <Stat
        label="Sensors silent"
        value={figure(of.sensors_silent)}
        note="or stuck"
        to={href("/alarms", { sensor: true })}
      />
      <Stat
        label="Spares expiring"
        value={figure(of.spares_expiring)}
        note="lots, within 90 days"
        to={href("/store")}
      />
    </div>
  );
}

const periods = named(["30", "365"], (days) => `Last ${days} days`);

function Compliance({ of }: { of: Api<"Compliance"> }) {
  const measures = [
    ["on_time", "On time", `at most ${percent(of.time_tolerance)} of the interval late`],
    ["right_lubricant", "Right lubricant", "as the order named"],
    ["right_amount", "Right amount", `within ${percent(of.amount_tolerance)} of the dose`],
  ] as const;
  const period = (
    <FilterSelect filter={{ name: "days", label: "Period", otherwise: "Last 90 days", options: periods }} />
  );
  return (
    <Card title="Work done right" actions={period}>
      {of.done === 0 ? (
        <Empty icon="clock">No planned work was recorded in this period.</Empty>
      ) : (
        <div class="measures">
          {measures.map(([name, label, rule]) => (
            <a key={name} href={href("/services", { fault: name })}>
              <span>
                {label} <small>{rule}</small>
              </span>
              <strong>{percent(of[name] / of.done)}</strong>
              <Meter share={of[name] / of.done} />
            </a>
          ))}
          <small>
            Of {count(of.done, "job")} done. {figure(of.skipped)} skipped.
          </small>
        </div>
      )}
    </Card>
  );
}

const NextDue = () => (
  <Card title="Next due" actions={<a href={href("/schedule")}>Whole schedule</a>}>
    <Loaded query={useQuery("/schedule", { limit: 10 })}>
      {({ items }) => <Table label="Next due" rows={items} columns={[pointColumn, taskColumn, ...dueColumns]} />}
    </Loaded>
  </Card>
);

const WeeksAhead = () => (
  <Card title="Hours a week" actions={<a href={href("/workload")}>Work load</a>}>
    <Loaded query={useQuery("/workload", { weeks: 6, limit: 1000 })}>
      {({ items }) => <WeekBars loads={items} weeks={6} />}
    </Loaded>
  </Card>
);

export function Overview() {
  const query = useQuery("/overview", { days: place.value.params.days });
  const { data } = query;
  const isNew = data?.points === 0 && data.lots === 0;
  useEffect(() => {
    if (isNew && may("planner")) replace("/import");
  }, [isNew]);
  return (
    <Page title="Overview" about={data && `${count(data.points, "point")} and ${count(data.lots, "lot")} of spares`}>
      <Loaded query={query}>
        {(overview) =>
          isNew ? (
            <Empty icon="bearing">
              <NoPoints />
            </Empty>
          ) : (
            <>
              {overview.failed_deliveries > 0 && (
                <Notice tone="warn">
                  {count(overview.failed_deliveries, "notification")} could not be delivered.{" "}
                  <a href={href("/intake", { tab: "deliveries" })}>See why</a>
                </Notice>
              )}
              <Figures of={overview} />
              <div class="split">
                <NextDue />
                <div class="stack">
                  <Compliance of={overview.compliance} />
                  <WeeksAhead />
                </div>
              </div>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
