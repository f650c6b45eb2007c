import { call } from "../api/client";
import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { go, href, place } from "../app/router";
import { taskName } from "../format/task";
import { pointName } from "../format/words";
import { Loaded } from "../ui/notice";
import { Page } from "../ui/page";
import { CellsForm } from "./cells_form";
import { rowGroups, taskGroups } from "./column_groups";
import { saveCells, tellEdited } from "./save";
import type { Task } from "./tasks";

/** The point's own job shares a row with the point. Any other task has a form of its own. */
export function Edit({ point, task }: { point: Api<"PointDetail">; task?: Task }) {
  const { id, kind } = point;
  const { path, params } = place.value;
  const row = task?.row;
  if (!row?.task_id || params.part === "point") {
    return (
      <CellsForm
        kind={kind}
        row={point}
        groups={(columns) => rowGroups(kind, columns, point.own_job)}
        submit="Save"
        save={(edit) => saveCells(id, edit)}
      />
    );
  }
  return (
    <>
      <p class="muted">
        These fields are for “{taskName(row)}” alone. The machine, its duty and its tags are{" "}
        <a href={href(path, { tab: "edit", part: "point" })}>the point's fields</a>.
      </p>
      <CellsForm
        key={row.task_id}
        kind={kind}
        row={row}
        groups={(columns) => taskGroups(columns, row.cells)}
        submit="Save"
        save={(edit) => saveCells(id, edit, row.task_id)}
      />
    </>
  );
}

async function addTask({ id, tasks }: Api<"PointDetail">, edit: Api<"Edit">) {
  if (!edit.cells.task?.trim()) throw new Error("Give the task a title, such as Check level.");
  const point = await call("post", "/points/{id}/tasks", { id }, edit);
  const added = point.tasks.findLast(({ task_id }) => !tasks.some((known) => known.task_id === task_id));
  tellEdited("Task added.", point);
  go(`/points/${id}`, { task: added?.task_id || "" });
}

export const NewTask = ({ id }: { id: number }) => (
  <Loaded query={useQuery("/points/{id}", { id }, { once: true })}>
    {(point) => (
      <Page
        title="Add a task"
        about="A title is enough. With no interval, the task is listed without a date."
        back={[`/points/${id}`, pointName(point)]}
      >
        <CellsForm kind="point" groups={taskGroups} submit="Add the task" save={(edit) => addTask(point, edit)} />
      </Page>
    )}
  </Loaded>
);

function NewRow({ kind, submit }: { kind: "point" | "lot"; submit: string }) {
  async function add(edit: Api<"Edit">) {
    const added = await call("post", kind === "lot" ? "/lots" : "/points", {}, edit);
    tellEdited(`${pointName(added)} added.`, added);
    go(`/points/${added.id}`);
  }
  return <CellsForm kind={kind} groups={(columns) => rowGroups(kind, columns)} submit={submit} save={add} />;
}

export const NewPoint = () => (
  <Page
    title="Add a point"
    about="An asset is enough. For a date it needs a bearing and its speed, or an interval, or oil lubrication."
    back={["/points", "Register"]}
  >
    <NewRow kind="point" submit="Add the point" />
  </Page>
);

export const NewLot = () => (
  <Page title="Receive a lot" about="Storage time counts from the packing date on the box." back={["/store", "Store"]}>
    <NewRow kind="lot" submit="Receive the lot" />
  </Page>
);
