import { call, get } from "../api/client";
import type { Api } from "../api/types";
import { changed, may, nowMs, signer } from "../app/state";
import { holdText } from "../field/cautions";
import { count } from "../format/numbers";
import { putOffText, taskName, type NamedTask } from "../format/task";
import { dayMs, fromWall, toWall } from "../format/time";
import { capital, pointName, sentence } from "../format/words";
import { FormDialog, openDialog } from "../ui/dialog";
import { EarlierTime, Field, readTime, type Values } from "../ui/form";
import { everyItem } from "../ui/list";
import type { NamedPoint } from "../ui/marks";
import { tell } from "../ui/notice";
import { AssigneeField } from "../week/assignee";

const outcomes = {
  assign: "assigned",
  start: "started",
  defer: "deferred",
  skip: "skipped",
  cancel: "cancelled",
  complete: "completed",
  undo: "reopened",
};
type Action = keyof typeof outcomes;
const closing: Action[] = ["skip", "cancel", "complete"];

/**
 * Says how many orders were changed and how many refused. Where all were refused, it throws the cause. `leftOut` are
 * those that the app itself refuses.
 */
export async function act(action: Action, body: Api<"OrderAction">, leftOut: Api<"Refusal">[] = []) {
  const ids = body.ids.filter((id) => !leftOut.some((refusal) => refusal.id === id));
  const sent = ids.length ? await call("post", `/orders/${action}`, {}, { ...body, ids, by: signer() }) : undefined;
  changed();
  const items = sent?.items ?? [];
  const refused = [...leftOut, ...(sent?.refused ?? [])];
  const [first] = refused;
  const questioned = items.find(({ warning }) => warning);
  if (first && !items.length) throw new Error(first.message);
  const outcome = `${count(items.length, "order")} ${body.assignee === "" ? "unassigned" : outcomes[action]}.`;
  const undo = closing.includes(action) ? () => act("undo", { ids: items.map(({ id }) => id) }) : undefined;
  if (first) tell(`${outcome} ${refused.length} refused, such as #${first.id}: ${first.message}`, "warn", undo);
  else if (questioned) tell(`${outcome} Warning on #${questioned.id}: ${sentence(questioned.warning)}`, "warn", undo);
  else tell(outcome, "good", undo);
}

/** The orders that cannot be completed "as planned": inspections, and the greasings that they hold. */
async function needingMore(ids: number[]): Promise<Api<"Refusal">[]> {
  if (!(await get("/orders", { task: "inspect", limit: 1 })).total) return [];
  const chosen = new Set(ids);
  return (await everyItem("/orders", {})).flatMap(({ id, task, held_by }) => {
    if (!chosen.has(id)) return [];
    if (task === "inspect") return { id, message: "An inspection needs a finding. Open its order to record one." };
    return held_by === null ? [] : { id, message: holdText(held_by) };
  });
}

const reasonField = <Field label="Reason" name="reason" required />;
const dayFromNow = (days: number) => toWall(nowMs() + days * dayMs).slice(0, 10);

const forms = {
  assign: {
    fields: () => <AssigneeField help="Leave empty to take the assignment away." />,
    read: (values: Values) => ({ assignee: values("assignee") }),
  },
  defer: {
    fields: () => (
      <>
        <p>{putOffText}</p>
        <Field label="Until" name="until" type="date" required min={dayFromNow(1)} defaultValue={dayFromNow(7)} />
        {reasonField}
      </>
    ),
    read: (values: Values) => ({ until: fromWall(`${values("until")}T00:00`), reason: values("reason") }),
  },
  complete: {
    fields: () => (
      <>
        <p class="muted">
          Each is recorded with its planned amount and lubricant. Inspections, and greasings that wait for one, stay
          open.
        </p>
        <EarlierTime />
        <Field label="Note" name="note" />
      </>
    ),
    read: (values: Values) => ({ at: readTime(values), note: values("note") }),
  },
  cancel: {
    fields: () => (
      <>
        <p>
          {putOffText} To stop a task for good, retire it on its point's page. A one-off order is the exception:
          cancelling ends it.
        </p>
        {reasonField}
      </>
    ),
    read: (values: Values) => ({ reason: values("reason") }),
  },
};
type Formed = keyof typeof forms;

function ask(action: Formed, ids: number[], done?: () => void) {
  const { fields: Fields, read } = forms[action];
  const title = `${capital(action)} ${count(ids.length, "order")}`;
  async function onSubmit(values: Values) {
    await act(action, { ids, ...read(values) }, action === "complete" ? await needingMore(ids) : []);
    done?.();
  }
  openDialog(
    <FormDialog title={title} submit={title} onSubmit={onSubmit}>
      <Fields />
    </FormDialog>,
  );
}

export const OrderActions = ({ actions, ids, done }: { actions: Formed[]; ids: number[]; done?: () => void }) => (
  <>
    {may("planner") &&
      actions.map((action) => (
        <button key={action} onClick={() => ask(action, ids, done)}>
          {capital(action)}…
        </button>
      ))}
  </>
);

/** Lets a planner tick a list's rows and act on their orders. */
export function bulkActions<Row extends NamedPoint & NamedTask>(id: (row: Row) => number | null) {
  if (!may("planner")) return undefined;
  const actions = (ids: number[], done: () => void) => (
    <OrderActions actions={["assign", "defer", "complete", "cancel"]} ids={ids} done={done} />
  );
  return { id, name: (row: Row) => `${pointName(row)}: ${taskName(row)}`, actions };
}
