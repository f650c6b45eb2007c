import { useEffect } from "preact/hooks";
import { call } from "../api/client";
import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { href, place, replace } from "../app/router";
import { changed, may, signer } from "../app/state";
import { jobsAt } from "../field/jobs";
import { unplanned } from "../field/plan";
import { attachPhotos } from "../field/sender";
import { askProblem } from "../field/stop_dialogs";
import { askWork } from "../field/work_dialog";
import { figure } from "../format/numbers";
import { taskKey } from "../format/task";
import { joined, pointName } from "../format/words";
import { CardLink } from "../mounting/card";
import { OneOffButton } from "../planner/one_off";
import { OrderActions } from "../planner/order_actions";
import { Icon } from "../ui/icon";
import { Badge, MachineLink } from "../ui/marks";
import { Loaded, tell, tellNotes } from "../ui/notice";
import { Page, Tabs } from "../ui/page";
import { Edit } from "./edit";
import { History } from "./history";
import { Names } from "./names";
import { isRetired, RetiredNotice } from "./retired";
import { TaskList } from "./task_list";
import { tasksOf, type Task } from "./tasks";
import { WhatIf } from "./what_if";
import { Why } from "./why";

interface Props {
  point: Api<"PointDetail">;
}

function Actions({ point, task }: Props & { task?: Task }) {
  const { id, kind, schedule } = point;
  const planned = jobsAt(point);
  const always = kind === "lot" ? [] : (["replace", "inspect"] as const);
  const extra = always.filter((key) => !planned.some((each) => taskKey(each) === key));
  const jobs = [...planned, ...extra.map((each) => unplanned({ ...point, point_id: id }, each))];
  const shown = task?.status ?? schedule[0];
  const job = planned.find((each) => !shown || taskKey(each) === taskKey(shown));
  const open = point.orders.filter(({ closed }) => closed === null).map((order) => order.id);
  const replacement = point.orders.find(({ task, closed }) => task === "replace" && closed === null);
  async function recordWork(work: Api<"Work">, photos: string[]) {
    const done = await call("post", "/points/{id}/services", { id }, { ...work, by: signer() });
    attachPhotos({ ...done, order_id: null }, photos, { service_id: done.id });
    changed();
    tellNotes("Work recorded.", done.warning ? [done.warning] : [], "warn");
  }
  async function report(problem: { note: string; urgent: boolean }, photos: string[]) {
    const order = await call("post", "/points/{id}/problems", { id }, { ...problem, by: signer() });
    attachPhotos({ ...order, order_id: null }, photos, { order_id: order.id });
    changed();
    tell(`Reported on inspection order #${order.id}.`);
  }
  return (
    <>
      {kind === "point" && (
        <a class="button" href={href("/labels", { id })}>
          <Icon name="label" />
          Label
        </a>
      )}
      {point.mounting && <CardLink point={id} order={replacement?.id} label="Mounting card" />}
      {kind === "point" && may("planner") && (
        <a class="button" href={href(`/points/new-task/${id}`)}>
          <Icon name="plus" />
          Add a task
        </a>
      )}
      {kind === "point" && <OneOffButton point={point} />}
      {open.length > 0 && <OrderActions actions={["assign"]} ids={open} />}
      {may("technician") && (
        <button onClick={() => askProblem(point, report, { withPhotos: true })}>Report a problem…</button>
      )}
      {may("technician") && job && (
        <button class="primary" onClick={() => askWork(job, recordWork, { all: jobs, withPhotos: true })}>
          Record work…
        </button>
      )}
    </>
  );
}

function PointPage({ point }: Props) {
  const { description, bearing, area, route, store } = point.cells;
  const { params } = place.value;
  const tasks = tasksOf(point);
  const task = tasks.find((each) => taskKey(each) === params.task) ?? tasks[0];
  // Any of a point's rows may say what and where it is.
  const placed = point.kind === "point" ? point.schedule[0] : undefined;
  const facts = joined(
    description ?? placed?.description,
    bearing,
    area ?? placed?.area,
    route,
    store,
    point.in_stock !== null && `${figure(point.in_stock)} in store`,
    point.former_names.length > 0 && `Formerly ${point.former_names.join(", ")}`,
  );
  const retired = isRetired(point);
  return (
    <Page
      title={pointName(point)}
      about={
        <>
          {retired && (
            <>
              <Badge>Retired</Badge>{" "}
            </>
          )}
          {facts}
          {point.kind === "point" && (
            <>
              {facts && " · "}
              <MachineLink asset={point.asset}>The whole machine</MachineLink>
            </>
          )}
        </>
      }
      back={point.kind === "lot" ? ["/store", "Store"] : retired ? ["/points", "Register"] : ["/schedule", "Schedule"]}
      actions={!retired && <Actions point={point} task={task} />}
    >
      {retired && <RetiredNotice point={point} />}
      {tasks.length > 1 && <TaskList tasks={tasks} chosen={params.part ? undefined : task} />}
      <Tabs
        keep={{ task: params.task }}
        views={{
          why: ["Why this date", <Why point={point} task={task} />],
          "what-if": !retired && point.own_job && !task?.task_id && ["What if", <WhatIf point={point} />],
          history: ["History", <History point={point} />],
          edit: [may("planner") ? "Edit" : "Fields", <Edit point={point} task={task} />],
          names: may("planner") && ["Rename or remove", <Names point={point} task={task} />],
        }}
      />
    </Page>
  );
}

export function Point({ id }: { id: number }) {
  const query = useQuery("/points/{id}", { id });
  // The id of a point that was merged answers with the real one.
  const realId = query.data?.id ?? id;
  useEffect(() => {
    if (realId !== id) replace(`/points/${realId}`);
  }, [realId, id]);
  return <Loaded query={query}>{(point) => <PointPage point={point} />}</Loaded>;
}
