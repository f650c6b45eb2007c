import { useState } from "preact/hooks";
import { call } from "../api/client";
import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { href } from "../app/router";
import { changed, may, signer } from "../app/state";
import { isOneOff } from "../field/progress";
import { dayOf, fullDay, longDay, mondayOf, today } from "../format/days";
import { count, figure } from "../format/numbers";
import { minutes } from "../format/task";
import { date, fromWall, span, timeOfDay, toWall } from "../format/time";
import { joined } from "../format/words";
import { pointColumn, taskColumn } from "../planner/columns";
import { FormDialog, openDialog } from "../ui/dialog";
import { Downloads } from "../ui/filters";
import { Field, type Values } from "../ui/form";
import { largestPage } from "../ui/list";
import { OrderLink, TwoLines, Used } from "../ui/marks";
import { Loaded, Notice, tell } from "../ui/notice";
import { Card, Empty, PrintButton, Signatures } from "../ui/page";
import { Table, type Column } from "../ui/table";
import { tellReleased } from "./actions";
import { labourHours } from "./totals";

type Shutdown = Api<"Shutdown">;
type Job = Api<"ShutdownJob">;

export const areaName = (area: string) => area || "Whole plant";
export function period({ from, to }: Shutdown): string {
  const end = dayOf(to) === dayOf(from) ? "" : `${fullDay(dayOf(to))}, `;
  return `${fullDay(dayOf(from))}, ${timeOfDay(from)} to ${end}${timeOfDay(to)}`;
}
const nameOf = (shutdown: Shutdown) => joined(areaName(shutdown.area), period(shutdown));

function askRelease(shutdown: Shutdown) {
  const { id, unreleased, will_not_last, from } = shutdown;
  async function onSubmit() {
    const result = await call("post", "/shutdowns/{id}/release", { id }, { by: signer() });
    tellReleased(`${count(result.raised + result.changed, "job")} released.`, result);
  }
  openDialog(
    <FormDialog
      title="Release the shutdown"
      about={nameOf(shutdown)}
      submit={`Release ${count(unreleased, "job")}`}
      onSubmit={onSubmit}
    >
      <p>Each job gets its order now, for {longDay(dayOf(from))}. Assign and move them in that week.</p>
      {will_not_last > 0 && <p>Work that will not last until then stays in its own week.</p>}
    </FormDialog>,
  );
}

export const DateFields = ({ of }: { of?: Shutdown }) => (
  <>
    {(["from", "to"] as const).map((name) => (
      <Field
        key={name}
        label={name === "from" ? "Begins" : "Ends"}
        name={name}
        type="datetime-local"
        max="9999-12-31T23:59"
        defaultValue={of && toWall(of[name])}
        required
      />
    ))}
  </>
);
export const givenDates = (values: Values) => ({ from: fromWall(values("from")), to: fromWall(values("to")) });

function askMove(shutdown: Shutdown) {
  async function onSubmit(values: Values) {
    const { id } = shutdown;
    const moved = await call("post", "/shutdowns/{id}/move", { id }, { ...givenDates(values), by: signer() });
    changed();
    tell(`The shutdown is moved. ${count(moved.will_not_last, "job")} will not last until then.`);
  }
  openDialog(
    <FormDialog title="Change the dates" about={nameOf(shutdown)} submit="Move the shutdown" onSubmit={onSubmit}>
      <DateFields of={shutdown} />
      <p>Work that was released for it or deferred to it moves with it, and stays assigned.</p>
    </FormDialog>,
  );
}

function askRemove(shutdown: Shutdown) {
  async function onSubmit() {
    await call("post", "/shutdowns/{id}/remove", { id: shutdown.id }, { by: signer() });
    changed();
    tell("The shutdown is removed.");
  }
  openDialog(
    <FormDialog title="Remove this shutdown?" about={nameOf(shutdown)} submit="Remove it" onSubmit={onSubmit}>
      <p>Its work is planned by its due dates again. Released orders that are not nearly due are withdrawn.</p>
    </FormDialog>,
  );
}

const weekOf = (moment: string) => (dayOf(moment) > today() ? mondayOf(dayOf(moment)) : undefined);

function DueAgainst({ job: { due, outlook }, from }: { job: Job; from: string }) {
  const early = outlook === "will_not_last";
  const gap = span(Math.abs(Date.parse(from) - Date.parse(due)));
  return (
    <TwoLines
      below={
        early ? (
          <span class="late">{gap} before the stop</span>
        ) : outlook === "during" ? (
          "By the stop's end"
        ) : (
          `${gap} after it begins`
        )
      }
    >
      <time dateTime={due}>{date(due)}</time>
    </TwoLines>
  );
}

const columnsFor = ({ from }: Shutdown): Column<Job>[] => [
  pointColumn,
  taskColumn,
  { title: "Due", cell: (job) => <DueAgainst job={job} from={from} /> },
  {
    title: "Life used at the stop",
    cell: (job) =>
      !isOneOff(job) && (
        <TwoLines below={!job.outlasts_gap && "Due again before the following stop"}>
          {job.used_at_stop === null ? (
            <span class="muted">Last service unknown</span>
          ) : (
            <Used share={job.used_at_stop} />
          )}
        </TwoLines>
      ),
  },
  { title: "Crew", cell: (job) => <TwoLines below={minutes(job.minutes)}>{job.crew}</TwoLines> },
  { title: "Order", cell: (job) => <OrderLink id={job.order_id} /> },
];
const doneColumn: Column<Job> = { title: "Done", kind: "paper", cell: () => <span class="box" /> };

const firstRows = 300;

/** With `afterWork`, an earlier stop has work that may come round again for this one. */
export function ShutdownWork({ shutdown, afterWork }: { shutdown: Shutdown; afterWork: boolean }) {
  const { id, from, next, jobs, hours, unreleased, will_not_last, note } = shutdown;
  const [limit, setLimit] = useState(firstRows);
  const query = useQuery("/shutdowns/{id}/jobs", { id, limit });
  const items = query.data?.items ?? [];
  const early = items.filter(({ outlook }) => outlook === "will_not_last");
  const rest = items.filter(({ collected }) => collected);
  const columns = columnsFor(shutdown);
  const reach = next
    ? `before the following stop, on ${date(next)}`
    : "within 30 days of its end, since no later stop is planned";
  return (
    <>
      <header class="page-head shutdown-head">
        <div>
          <h2>{nameOf(shutdown)}</h2>
          <p class="muted">
            {joined(note, count(jobs, "job"), labourHours(hours), `It collects work that falls due ${reach}`)}
          </p>
        </div>
        <div class="actions">
          {may("planner") && <button onClick={() => askMove(shutdown)}>Change dates…</button>}
          {may("planner") && <button onClick={() => askRemove(shutdown)}>Remove…</button>}
          {jobs + will_not_last > 0 && <PrintButton />}
          {may("planner") && unreleased > 0 && (
            <button class="primary" onClick={() => askRelease(shutdown)}>
              Release…
            </button>
          )}
        </div>
      </header>
      <Loaded query={query}>
        {({ total }) => (
          <>
            {total > items.length && (
              <Notice tone="warn">
                These are the first {figure(items.length)} of {count(total, "job")}.{" "}
                {limit < largestPage && (
                  <button class="inline screen-only" onClick={() => setLimit(largestPage)}>
                    Show {total > largestPage ? figure(largestPage) : "all"}
                  </button>
                )}
              </Notice>
            )}
            {early[0] ? (
              <Card
                title="Will not last until this stop"
                actions={<Downloads path="/shutdowns/{id}/jobs" params={{ id, outlook: "will_not_last" }} />}
              >
                <Notice tone="warn">
                  Due before the stop begins: {count(will_not_last, "job")}. Find an earlier stop for this work, or
                  accept that it will be late. It stays in its own week, unless it is also listed below.{" "}
                  <a class="screen-only" href={href("/week", { week: weekOf(early[0].due) })}>
                    Open the first such week
                  </a>
                </Notice>
                <Table label="Will not last until this stop" rows={early} columns={columns} />
              </Card>
            ) : (
              total > 0 && <Notice tone="good">Every point lasts until this stop, at its present duty.</Notice>
            )}
            <Card
              title="Work for this stop"
              actions={
                rest.length > 0 && (
                  <span class="actions">
                    <a href={href("/week", { week: mondayOf(dayOf(from)) })}>Open its week</a>
                    <Downloads path="/shutdowns/{id}/jobs" params={{ id, collected: true }} />
                  </span>
                )
              }
            >
              {rest.length > 0 ? (
                <Table label="Work for this stop" rows={rest} columns={[...columns, doneColumn]} />
              ) : (
                <Empty icon="calendar">
                  {total > items.length
                    ? "Its jobs come later in the list."
                    : afterWork
                      ? "No work yet. Work of an earlier stop that comes round again appears here once it has been done."
                      : "No work waits for this stop. A task is collected here if the register says that its machine must be stopped."}
                </Empty>
              )}
            </Card>
            {items.some((job) => job.used_at_stop === null && !isOneOff(job)) && (
              <p class="muted">
                Where a task's last service is not known, its life used is not either, and its due date is only a place
                in zerk's first round of the plant.
              </p>
            )}
            <Signatures of={["Done by", "Signature", "Date"]} />
          </>
        )}
      </Loaded>
    </>
  );
}
