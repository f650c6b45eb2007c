import { useEffect } from "preact/hooks";
import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { href, place, replace } from "../app/router";
import { may } from "../app/state";
import { whichWeek } from "../format/days";
import { count, figure } from "../format/numbers";
import { FailureNotice, Loaded, Notice } from "../ui/notice";
import { Card, Empty, Page, Stat } from "../ui/page";
import { StopNotices } from "../week/page";
import { labourHours, totals, type Week } from "../week/totals";
import { WeekBars } from "../week/workload";
import { Compliance } from "./compliance";
import { MovedNotice } from "./moved";
import { NextDue } from "./next_due";
import { NoPoints } from "./register";

/** From the Week page's own answer, so that the two cannot disagree. After the last working day it is next week's. */
function DueInWeek({ week }: { week?: Week }) {
  const { jobs, hours } = week ? totals(week) : {};
  return (
    <Stat
      label={`Due ${week ? whichWeek(week.week) : "this week"}`}
      value={jobs === undefined ? "…" : figure(jobs)}
      note={hours === undefined ? "" : `${labourHours(hours)} of work`}
      to={href("/week")}
    />
  );
}

function NextStep({ week }: { week: Week }) {
  const { unreleased } = totals(week);
  if (!unreleased || !may("planner")) return null;
  return (
    <Notice>
      Not released yet: {count(unreleased, "job")} due {whichWeek(week.week)}. <a href={href("/week")}>Plan the week</a>
    </Notice>
  );
}

function Figures({ of, week }: { of: Api<"Overview">; week?: Week }) {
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
      <DueInWeek week={week} />
      {of.put_off > 0 && (
        <Stat
          label="Put off"
          value={figure(of.put_off)}
          note="still to come back"
          to={href("/orders", { show: "put_off" })}
        />
      )}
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
        label="Sensor faults"
        value={figure(of.sensors_silent)}
        note="holding now"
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

/** The bar of the week that is being planned has the same figure as its tile. */
const WeeksAhead = ({ week }: { week?: Week }) => (
  <Card title="Hours a week" actions={<a href={href("/workload")}>Weeks ahead</a>}>
    <Loaded query={useQuery("/workload", { weeks: 6, limit: 1000 })}>
      {({ items }) => <WeekBars loads={items} weeks={6} first={week?.week} firstHours={week && totals(week).hours} />}
    </Loaded>
  </Card>
);

export function Overview() {
  const query = useQuery("/overview", { days: place.value.params.days });
  const { data: week, failure } = useQuery("/week", { limit: 0 });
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
              <MovedNotice points={overview.moved} />
              {failure?.status !== 0 && <FailureNotice failure={failure} />}
              {week && <StopNotices of={week} />}
              {week && <NextStep week={week} />}
              <Figures of={overview} week={week} />
              <div class="split">
                <NextDue />
                <div class="stack">
                  <Compliance of={overview.compliance} />
                  <WeeksAhead week={week} />
                </div>
              </div>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
