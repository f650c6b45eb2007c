import { call } from "../api/client";
import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { go, href, place } from "../app/router";
import { may, signer } from "../app/state";
import { placeName } from "../field/round_names";
import { dayName, isDay, longDay, mondayOf, today, weekName } from "../format/days";
import { count } from "../format/numbers";
import { machineStates, minutes, taskName } from "../format/task";
import { joined, pointName } from "../format/words";
import { pointColumn, taskColumn } from "../planner/columns";
import { FormDialog, openDialog } from "../ui/dialog";
import type { Values } from "../ui/form";
import { ListCard, useList } from "../ui/list";
import { Badge, Due, OrderLink, TwoLines } from "../ui/marks";
import { Page } from "../ui/page";
import type { Column } from "../ui/table";
import { crewsOf, dayOfAll, PlanButtons, tellReleased, type Chosen } from "./actions";
import { AssigneeField } from "./assignee";
import { sum } from "./totals";

type Job = Api<"WeekJob">;

const reasons: Record<Job["why"], string> = {
  due: "It falls due before the next working day begins",
  working_day: "The last working day before it is due",
  with_machine: "With the machine's other work, to save a visit",
  late: "It cannot be done in time, so it takes the first working day",
  released: "It was released for this day",
  put_off: "It was put off, and comes back then",
  shutdown: "A planned shutdown collects it",
  repeat: "It comes round again within the week, and gets its order on the day",
};

const jobName = (job: Job) => `${pointName(job)}: ${taskName(job)}`;
const canPlan = (job: Job) => job.why !== "repeat";

const dueColumn: Column<Job> = { title: "Due", sort: "due", cell: (job) => <Due at={job.due} /> };
const lastColumns: Column<Job>[] = [
  {
    title: "Labour",
    sort: "minutes",
    kind: "number",
    cell: (job) => <TwoLines below={job.minutes_assumed && "assumed"}>{minutes(job.minutes)}</TwoLines>,
  },
  {
    title: "Order",
    sort: "order_id",
    cell: (job) => (
      <TwoLines below={job.assignee}>
        {canPlan(job) && <OrderLink id={job.order_id} />} {canPlan(job) && !job.released && <Badge>Not released</Badge>}
      </TwoLines>
    ),
  },
];
const whyColumn: Column<Job> = {
  title: "Why this day",
  kind: "prose",
  cell: (job) => (
    <>
      {job.late && <Badge tone="bad">Late</Badge>} {reasons[job.why]}{" "}
      {job.stopped && job.stopped_now && <Badge tone="good">Stopped now</Badge>}
    </>
  ),
};

/** One round of the week: its jobs, and why each is on that day. */
export function WeekRound() {
  const { round = "", week: given } = place.value.params;
  const head = useQuery("/stops", { round, limit: 0 }).data;
  const week = isDay(given) ? mondayOf(given) : head?.day ? mondayOf(head.day) : undefined;
  const list = useList("/week/jobs", [], { week, round });
  const { items = [], total = 0 } = list.query.data ?? {};
  const back = href("/week", { week }).slice(1);
  const about = joined(head && placeName(head.place), head?.lubricant);
  const choose = (what: Chosen["what"], name: string, done?: () => void): Chosen => ({
    week: week ?? today(),
    what,
    name,
    about,
    crews: crewsOf(items),
    repeats: what.rounds && items.filter((job) => !canPlan(job)).length,
    done,
  });
  const actions = (jobs: string[], done: () => void, rows: Job[]) => (
    <PlanButtons chosen={choose({ jobs }, count(jobs.length, "job"), done)} from={dayOfAll(rows)} />
  );
  return (
    <Page
      title={head ? placeName(head.place) : "Round"}
      about={
        head &&
        joined(
          head.day && longDay(head.day),
          head.lubricant,
          `Crew ${head.crew}`,
          head.stopped && machineStates.stopped,
          count(total, "job"),
        )
      }
      back={[back, week ? weekName(week) : "Week"]}
      actions={
        <>
          {items.some(({ released }) => released) && (
            <a class="button" href={href("/rounds/walk", { round })}>
              Open as a technician
            </a>
          )}
          {items.length > 0 && (
            <PlanButtons
              movable={items.some(canPlan)}
              chosen={choose({ rounds: [round] }, "the round", () => go("/week", { week }))}
              from={dayOfAll(items)}
            />
          )}
        </>
      }
    >
      <ListCard
        list={list}
        label="Jobs"
        columns={[pointColumn, taskColumn, dueColumn, whyColumn, ...lastColumns]}
        rowKey={({ id, why }) => `${id} ${why}`}
        bulk={may("planner") ? { id: (job) => (canPlan(job) ? job.id : null), name: jobName, actions } : undefined}
        empty={
          <>
            This round has no work left. It is done, or it has moved to another day.
            <a class="button" href={`#${back}`}>
              Back to the week
            </a>
          </>
        }
      />
    </Page>
  );
}

function askToday(jobs: Job[], done: () => void) {
  async function onSubmit(values: Values) {
    const total = { raised: 0, changed: 0, late: 0, put_off: 0 };
    // The server finds a job in the week that it is planned in now.
    for (const week of new Set(jobs.map(({ day }) => mondayOf(day)))) {
      const ids = jobs.filter(({ day }) => mondayOf(day) === week).map(({ id }) => id);
      const change = { day: today(), assignee: values("assignee") || undefined, by: signer() };
      const result = await call("post", "/week/plan", {}, { week, jobs: ids, ...change });
      for (const name of ["raised", "changed", "late", "put_off"] as const) total[name] += result[name];
    }
    tellReleased(`${count(total.raised + total.changed, "job")} released for today.`, total);
    done();
  }
  openDialog(
    <FormDialog
      title={`Do ${count(jobs.length, "job")} today`}
      about={minutes(sum(jobs, (job) => job.minutes))}
      submit="Release for today"
      onSubmit={onSubmit}
    >
      <AssigneeField crews={crewsOf(jobs)} help="Leave empty to keep whoever has it." />
    </FormDialog>,
  );
}

export function StoppedNow() {
  const actions = (_: string[], done: () => void, jobs: Job[]) => (
    <button onClick={() => askToday(jobs, done)}>Do today…</button>
  );
  return (
    <Page
      title="Stopped now"
      about="Readings show that these machines stand still, and this work waits for a stop. Lock each machine out first: it may start again."
      back={["/week", "Week"]}
    >
      <ListCard
        list={useList("/stopped")}
        label="Waiting work"
        columns={[
          pointColumn,
          taskColumn,
          dueColumn,
          { title: "Planned for", sort: "day", cell: (job) => dayName(job.day) },
          { title: "Crew", sort: "crew", cell: (job) => job.crew },
          ...lastColumns,
        ]}
        rowKey={({ id }) => id}
        bulk={may("planner") ? { id: (job) => job.id, name: jobName, actions } : undefined}
        empty="No work waits on a stopped machine. zerk sees a stop from a machine's speed or run flag, where it has a sensor."
      />
    </Page>
  );
}
